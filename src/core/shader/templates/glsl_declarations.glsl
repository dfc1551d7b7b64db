%include banner
//
// For a fragment shader of GLSL ES 3.00 or GLSL 3.30:
//   vec4 @{name}(vec3 p)
//   vec4 @{name}Surface(vec3 p, out float roughness, out float metallic)
%if smooth
//   @{name}Smooth and @{name}SurfaceSmooth are the same, filtered over the pixel.
%end

precision highp float;
precision highp int;

// To change the inks as the program runs, define @{name}_INK_UNIFORMS, and set all of them.
#ifdef @{name}_INK_UNIFORMS
uniform vec4 @{name}Inks[@{inkCount}];
#else
const vec4 @{name}Inks[@{inkCount}] = vec4[@{inkCount}](
%each inks
  vec4(@{linear}, @{opacity})@{comma}  // @{label}
%end
);
#endif
%each textures
uniform highp sampler3D @{uniform};  // RGBA16F, @{width} x @{height} x @{depth}, linear, clamped.
%end
%each pictures
uniform highp sampler2D @{uniform};  // @{pictureLabel}: top row first, not sRGB, no mipmaps.
%end

vec4 @{name}_ink(int ink) { return @{name}Inks[ink]; }
