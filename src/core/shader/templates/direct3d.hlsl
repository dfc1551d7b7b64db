%include banner
//
// For shader model 4 or later:
//   float4 @{name}(float3 p)
//   float4 @{name}Surface(float3 p, out float roughness, out float metallic)
//   @{name}Smooth and @{name}SurfaceSmooth are the same, filtered over the pixel.

%each textures
Texture3D @{uniform};  // RGBA16F, @{width} x @{height} x @{depth}.
SamplerState @{uniform}Sampler;  // Linear and clamped.

%end
%each pictures
Texture2D @{uniform};  // @{pictureLabel}: top row first, not sRGB, uncompressed.

%end
%include hlsl_body
%each variants

float4 @{name}Surface@{suffix}(float3 p, out float roughness, out float metallic) {
  float3 albedo = 0.0;
  float3 finish = 0.0;
  @{name}_sample@{suffix}(p, @{textureArguments}albedo, finish);
  roughness = finish.y;
  metallic = finish.z;
  return float4(albedo, finish.x);
}

float4 @{name}@{suffix}(float3 p) {
  float roughness, metallic;
  return @{name}Surface@{suffix}(p, roughness, metallic);
}
%end
