// One ray for each pixel, at a shape of about unit size that is carved from the marble.
uniform vec2 viewCorner;     // The ray of pixel (0, 0), at unit distance from the eye,
uniform float viewPixel;     // and the step to the next.
uniform mat3 viewTurn;       // From the eye's axes to the block's.
uniform vec3 viewBox;        // The block's half sides, of which the longest is 1.
uniform vec4 viewPlace;      // The block's centre, and the length in the scene of one unit here.
uniform int viewShape;
uniform float viewCut;       // All that is beyond this z is taken away.
uniform bool viewLit;
uniform int viewLayers;      // Samples on the way through translucent inks, or 1.
uniform float viewPhase;     // From 0 to 1, and different on each pass.
out vec4 viewColor;

const float viewDistance = 6.0;

float viewGap(vec3 p) {
  float gap;
  float r = length(p.xz);
  if (viewShape == 0) {
    float bevel = min(0.03, 0.5 * min(viewBox.x, min(viewBox.y, viewBox.z)));
    vec3 beyond = abs(p) - viewBox + bevel;
    gap = length(max(beyond, 0.0)) + min(max(beyond.x, max(beyond.y, beyond.z)), 0.0) - bevel;
  } else if (viewShape == 1) {
    gap = length(p) - 1.0;
  } else if (viewShape == 2) {
    float wall = 0.46 + 0.2 * sin(0.9 - 3.1 * p.y) - 0.06 * p.y;
    float body = max(0.8 * (r - wall), abs(p.y) - 0.98);
    gap = max(body, min(0.8 * (wall - 0.03 - r) + 0.02, p.y + 0.85)) - 0.02;
  } else {
    gap = length(vec2(length(p.xy) - 0.66, p.z)) - 0.34;
  }
  return max(gap, p.z - viewCut);
}

// What a direction sees of a studio, which stays with the eye: two soft boxes over a grey floor.
float viewStudio(vec3 direction, float roughness) {
  vec3 d = direction * viewTurn;
  float blur = 0.03 + 1.6 * roughness * roughness;
  vec2 key = abs(vec2(atan(d.x, d.z) + 0.85, d.y - 0.6)) - vec2(0.38, 0.17);
  vec2 strip = abs(vec2(atan(d.x, d.z) - 1.5, d.y - 0.15)) - vec2(0.08, 0.45);
  return mix(0.16, 0.25, smoothstep(-0.3 - blur, 0.1 + blur, d.y)) +
         9.0 / (1.0 + 8.0 * blur) * (1.0 - smoothstep(-blur, blur, max(key.x, key.y))) +
         5.0 / (1.0 + 14.0 * blur) * (1.0 - smoothstep(-blur, blur, max(strip.x, strip.y)));
}

void main() {
  vec2 slope = viewCorner + viewPixel * gl_FragCoord.xy;
  vec3 ray = viewTurn * normalize(vec3(slope, -1.0));
  // Starting near the shape keeps float precise enough for a close look.
  vec3 p = viewTurn * vec3(slope * (viewDistance - 1.8), 1.8);
  vec3 backdrop = vec3(0.15, 0.152, 0.16) / (1.0 + 14.0 * dot(slope, slope));
  vec2 fromShadow = (slope * viewDistance + vec2(0.0, viewShape == 0 ? 1.5 : 1.08)) / vec2(1.15, 0.2);
  if (viewLit) backdrop *= 1.0 - 0.6 * exp(-1.6 * dot(fromShadow, fromShadow));

  float gap = viewGap(p);
  for (int n = 0; n < 160 && gap > 1e-6 && gap < 4.0; ++n) {
    p += gap * ray;
    gap = viewGap(p);
  }
  if (gap > 1e-3) {
    viewColor = vec4(backdrop, 1.0);
    return;
  }
  vec2 e = vec2(0.001, -0.001);
  vec3 normal = normalize(e.xyy * viewGap(p + e.xyy) + e.yxy * viewGap(p + e.yxy) +
                          e.yyx * viewGap(p + e.yyx) + e.xxx * viewGap(p + e.xxx));

  // Alpha is the share that a hundredth of the block's longest side hides.
  float stride = 3.5 / float(viewLayers);
  float first = stride * fract(viewPhase + dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
  vec3 inward = refract(ray, normal, 1.0 / 1.5);
  vec3 albedo = vec3(0.0);
  vec2 finish = vec2(0.0);
  float clear = 1.0;
  for (int n = 0; n < viewLayers && clear > 0.004; ++n) {
    vec3 at = n == 0 ? p : p + (first + stride * float(n - 1)) * inward;
    if (viewGap(at) > 2e-3) break;
    float roughness, metallic;
    vec4 ink = MARBLE_SURFACE(viewPlace.xyz + viewPlace.w * at, roughness, metallic);
    if (n == 0) finish = vec2(roughness, metallic);
    float hidden = viewLayers == 1 ? 1.0 : 1.0 - pow(max(1.0 - ink.a, 1e-9), n == 0 ? 1.0 : stride / 0.02);
    albedo += clear * hidden * ink.rgb;
    clear *= 1.0 - hidden;
  }
  vec3 color = albedo + clear * backdrop;
  if (viewLit) {
    vec3 facing = normal * viewTurn;
    float open = clamp(0.55 + 2.25 * viewGap(p + 0.2 * normal), 0.0, 1.0);
    float diffuse = open * (0.46 + 0.14 * facing.y + 0.62 * max(dot(facing, vec3(-0.5, 0.6, 0.62)) + 0.2, 0.0) / 1.2);
    vec3 headOn = mix(vec3(0.04), albedo, finish.y);
    vec3 fresnel = mix(headOn, vec3(1.0 - finish.x), pow(clamp(1.0 + dot(ray, normal), 1e-6, 1.0), 5.0));
    float mirrored = open * viewStudio(reflect(ray, normal), finish.x) + 0.3 * finish.y;
    color = ((1.0 - finish.y) * diffuse * albedo + clear * backdrop) * (1.0 - fresnel) + fresnel * mirrored;
  }
  viewColor = vec4(min(color, 1.0), 1.0);
}
