%include banner
//
// For Godot 4.4 or later. Earlier versions show the inks in wrong colours.

shader_type spatial;

/** 2 makes the pattern twice as large. */
uniform float @{name}_scale = 1.0;
/** The point of the block that is at the mesh's origin. */
uniform vec3 @{name}_center = vec3(@{center});
/** Filters the marble over each pixel, so that it does not shimmer. It takes up to four times as long. */
uniform bool @{name}_smooth = true;
%if instances
/** Off, the pattern keeps its size and shape however a mesh or an instance is scaled. */
uniform bool @{name}_stretch = false;
/** Moves this mesh within the block, in the scene's units. */
instance uniform vec3 @{name}_offset = vec3(0.0);
/** Rotates this mesh within the block: about x, then y, then z, in degrees. */
instance uniform vec3 @{name}_rotation = vec3(0.0);
%end

%each inks
uniform vec4 @{name}_ink_@{identifier} : source_color = vec4(@{srgb}, @{opacity});  // @{label}
%end
%each textures
/** The material that was written beside this shader holds it. Without it, the marble is magenta. */
uniform sampler3D @{uniform} : filter_linear, repeat_disable;
%end
%each pictures
/** The material that was written beside this shader holds it. Without it, the marble is magenta. */
uniform sampler2D @{uniform} : filter_nearest, repeat_disable;
%end

varying vec3 @{name}_place;

// The Compatibility renderer gives and takes colours in sRGB, but inks must mix in linear light.
#ifdef CURRENT_RENDERER
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
#define @{name}_IN_SRGB
#endif
#endif

vec4 @{name}_ink(int ink) {
  vec4 color = vec4(0.0);
%each inks
  color = ink == @{index} ? @{name}_ink_@{identifier} : color;
%end
#ifdef @{name}_IN_SRGB
  vec3 curve = pow((color.rgb + 0.055) / 1.055, vec3(2.4));
  color.rgb = mix(color.rgb / 12.92, curve, step(0.04045, color.rgb));
#endif
  return color;
}

@{tables}

@{functions}

%include glsl_entries

%unless instances
void vertex() {
  @{name}_place = VERTEX / @{name}_scale + @{name}_center;
}
%end
%if instances
vec2 @{name}_rotated(vec2 p, float angle) {
  return cos(radians(angle)) * p + sin(radians(angle)) * vec2(-p.y, p.x);
}

// In a MultiMesh, an instance's custom data adds to the offset and, in alpha, to the rotation about y.
void vertex() {
  vec3 p = VERTEX / @{name}_scale;
  if (!@{name}_stretch) {
    p *= vec3(length(MODEL_MATRIX[0].xyz), length(MODEL_MATRIX[1].xyz), length(MODEL_MATRIX[2].xyz));
  }
  p.yz = @{name}_rotated(p.yz, @{name}_rotation.x);
  p.zx = @{name}_rotated(p.zx, @{name}_rotation.y + INSTANCE_CUSTOM.a);
  p.xy = @{name}_rotated(p.xy, @{name}_rotation.z);
  @{name}_place = p + @{name}_offset + INSTANCE_CUSTOM.rgb + @{name}_center;
}
%end

void fragment() {
  float roughness, metallic;
  vec4 color;
  if (@{name}_smooth) {
    color = @{name}SurfaceSmooth(@{name}_place, roughness, metallic);
  } else {
    color = @{name}Surface(@{name}_place, roughness, metallic);
  }
%each textures
  if (length(vec3(textureSize(@{uniform}, 0))) < 8.0) {
    color = vec4(1.0, 0.0, 1.0, 1.0);
  }
%end
%each pictures
  if (textureSize(@{uniform}, 0) != ivec2(@{width}, @{height})) {
    color = vec4(1.0, 0.0, 1.0, 1.0);
  }
%end
#ifdef @{name}_IN_SRGB
  // It decodes by a cubic, which is too dark in the shadows, so Newton's method inverts that very one.
  vec3 code = sqrt(color.rgb);
  for (int n = 0; n < 3; n++) {
    vec3 excess = code * (code * (code * 0.305306 + 0.682171) + 0.012523) - color.rgb;
    code -= excess / (code * (code * 0.915918 + 1.364342) + 0.012523);
  }
  color.rgb = code;
#endif
  ALBEDO = color.rgb;
  ROUGHNESS = roughness;
  METALLIC = metallic;
%if translucent
  ALPHA = color.a;
%end
}
