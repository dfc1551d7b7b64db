# Travertine: thin beds of beige and ivory, some of them full of long pits.
tile: true
translucency: 0.004
inks:
  ivory: {color: "#e9dcc3", roughness: 0.45}
  sand: {color: "#d8c3a0", roughness: 0.45}
  fawn: {color: "#bfa37b", roughness: 0.5, relief: -0.0004}
  pit: {color: "#6b5438", roughness: 1, translucency: 0, relief: -0.008}
background: sand
steps:
  - clouds: {ink: pit, size: 0.075, cover: 0.27, softness: 0.08, octaves: 4, roughness: 0.75, seed: 1}
  # Most beds are sound, and hide the pits.
  - layers: {axis: y, inks: [sand, none, ivory, sand, none], thickness: [0.08, 0.045, 0.06, 0.04, 0.025], uneven: 0.7, blend: 0.4, seed: 1}
  - clouds: {ink: ivory, size: 0.25, cover: 0.35, softness: 0.3, strength: 0.9, seed: 2}
  - clouds: {ink: fawn, size: 0.04, cover: 0.3, softness: 0.7, octaves: 3, strength: 0.4, seed: 3}
  - speckle: {ink: pit, radius: 0.006, spacing: 0.035, density: 0.4, softness: 0.5, seed: 1}
  # Slip between the beds draws all of this out along them.
  - faults: {normal: y, direction: [1, 0, 1], spacing: 0.25, distance: 0.8, variation: 0.4, seed: 1}
  - layers: {axis: y, inks: [ivory, none, fawn, none], thickness: 0.0125, uneven: 1, blend: 1, strength: 0.3, seed: 2}
  - turbulence: {wavelength: 0.8, octaves: 7, strength: 0.013, roughness: 1.15, seed: 2}
  - grain: {ink: fawn, size: 0.006, strength: 0.15, seed: 1}
