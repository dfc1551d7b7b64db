%include banner
//
//   fn @{name}(p: vec3f) -> vec4f
//   fn @{name}Surface(p: vec3f) -> @{name}_Surface
//   @{name}Smooth and @{name}SurfaceSmooth are the same, filtered over the pixel.
%if textures
// After p, each takes the flow textures (rgba16float) and a sampler that is linear and clamps.
%end
%if pictures
// Last, each takes these pictures, as textures that are not sRGB, with the top row first:
%each pictures
//   @{pictureLabel}
%end
%end

// To change an ink, set its colour here or assign to it before you call the marble.
var<private> @{name}Inks = array<vec4f, @{assignableInkCount}>(
%each assignableInks
  vec4f(@{linear}, @{opacity}),  // @{label}
%end
);

struct @{name}_Surface {
  color: vec4f,
  roughness: f32,
  metallic: f32,
}

%unless packedInks
fn @{name}_ink(ink: i32) -> vec4f { return @{name}Inks[ink]; }
%end
%if packedInks
// WGSL has no room for all the inks as vectors. The rest are bytes of sRGB, with red the lowest.
var<private> @{name}_laterInks = array<u32, @{packedInkCount}>(
%each packedInks
  @{packed},  // @{label}
%end
);

fn @{name}_ink(ink: i32) -> vec4f {
  if (ink < @{assignableInkCount}) { return @{name}Inks[ink]; }
  let color = unpack4x8unorm(@{name}_laterInks[ink - @{assignableInkCount}]);
  let curve = pow((color.rgb + 0.055) / 1.055, vec3f(2.4));
  return vec4f(select(curve, color.rgb / 12.92, color.rgb <= vec3f(0.04045)), color.a);
}
%end

@{tables}

@{functions}
%each variants

fn @{name}Surface@{suffix}(
  p: vec3f,
%if textures
%each textures
  @{uniform}: texture_3d<f32>,
%end
  flowSampler: sampler,
%end
%each pictures
  @{uniform}: texture_2d<f32>,
%end
) -> @{name}_Surface {
  var albedo = vec3f();
  var finish = vec3f();
  @{name}_sample@{suffix}(
    p,
%each textures
    @{uniform}, flowSampler,
%end
%each pictures
    @{uniform},
%end
    &albedo, &finish);
  return @{name}_Surface(vec4f(albedo, finish.x), finish.y, finish.z);
}

%if anyTextures
fn @{name}@{suffix}(
  p: vec3f,
%if textures
%each textures
  @{uniform}: texture_3d<f32>,
%end
  flowSampler: sampler,
%end
%each pictures
  @{uniform}: texture_2d<f32>,
%end
) -> vec4f {
  return @{name}Surface@{suffix}(
    p,
%if textures
%each textures
    @{uniform},
%end
    flowSampler,
%end
%each pictures
    @{uniform},
%end
  ).color;
}
%end
%unless anyTextures
fn @{name}@{suffix}(p: vec3f) -> vec4f { return @{name}Surface@{suffix}(p).color; }
%end
%end
