%include banner
//
//   fn @{name}(p: vec3f) -> vec4f
//   fn @{name}Surface(p: vec3f) -> @{name}_Surface
//   @{name}Smooth and @{name}SurfaceSmooth are the same, filtered over the pixel.
%if textures
// After p, each takes the flow textures (rgba16float) and a sampler that is linear and clamps.
%end

// To change an ink, set its colour here or assign to it before you call the marble.
var<private> @{name}Inks = array<vec4f, @{inkCount}>(
%each inks
  vec4f(@{linear}, @{opacity}),  // @{label}
%end
);

struct @{name}_Surface {
  color: vec4f,
  roughness: f32,
  metallic: f32,
}

fn @{name}_ink(ink: i32) -> vec4f { return @{name}Inks[ink]; }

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
) -> @{name}_Surface {
  var albedo = vec3f();
  var finish = vec3f();
  @{name}_sample@{suffix}(
    p,
%each textures
    @{uniform}, flowSampler,
%end
    &albedo, &finish);
  return @{name}_Surface(vec4f(albedo, finish.x), finish.y, finish.z);
}

%if textures
fn @{name}@{suffix}(
  p: vec3f,
%each textures
  @{uniform}: texture_3d<f32>,
%end
  flowSampler: sampler,
) -> vec4f {
  return @{name}Surface@{suffix}(
    p,
%each textures
    @{uniform},
%end
    flowSampler).color;
}
%end
%unless textures
fn @{name}@{suffix}(p: vec3f) -> vec4f { return @{name}Surface@{suffix}(p).color; }
%end
%end
