// The colour and the finish at a point of the block.
vec4 @{name}Surface(vec3 p, out float roughness, out float metallic) {
  vec3 albedo = vec3(0.0);
  vec3 finish = vec3(0.0);
  @{name}_sample(p, @{textureArguments}albedo, finish);
  roughness = finish.y;
  metallic = finish.z;
  return vec4(albedo, finish.x);
}
%if smooth

// The same, filtered over the pixel. It takes derivatives, so do not call it in a branch.
vec4 @{name}SurfaceSmooth(vec3 p, out float roughness, out float metallic) {
  vec3 albedo = vec3(0.0);
  vec3 finish = vec3(0.0);
  @{name}_sampleSmooth(p, @{textureArguments}albedo, finish);
  roughness = finish.y;
  metallic = finish.z;
  return vec4(albedo, finish.x);
}

vec4 @{name}Smooth(vec3 p) {
  float roughness, metallic;
  return @{name}SurfaceSmooth(p, roughness, metallic);
}
%end

vec4 @{name}(vec3 p) {
  float roughness, metallic;
  return @{name}Surface(p, roughness, metallic);
}
