# Cipollino: white marble and green mica in thin, folded layers, like a cut onion.
translucency: 0.01
inks:
  white: "#e9e9e1"
  celadon: "#bac4b4"
  sage: {color: "#788b79", translucency: 0.004}
  mica: {color: "#33423a", translucency: 0}
  rust: "#a08c62"
background: celadon
steps:
  # These round patches become beds, streaks and lenses when the stone is flattened.
  - layers: {axis: y, inks: [white, celadon, sage, celadon, white], thickness: 0.8, uneven: 0.8, blend: 0.9, seed: 1}
  - clouds: {ink: sage, size: 0.25, cover: 0.4, softness: 0.45, roughness: 0.9, octaves: 7, strength: 0.8, seed: 1}
  - clouds: {ink: rust, size: 0.5, cover: 0.1, roughness: 0.9, strength: 0.5, seed: 4}
  - veins: {ink: mica, normal: y, spacing: 0.75, width: 0.2, softness: 0.5, wander: 0.5, variation: 0.55, scale: 1.5, seed: 1, where: {clouds: {size: 0.07, cover: 0.5, softness: 0.25, roughness: 0.9, octaves: 5}}}
  - clouds: {ink: white, size: 0.45, cover: 0.18, softness: 0.15, roughness: 0.5, strength: 0.9, seed: 2}
  - clouds: {ink: celadon, size: 0.025, cover: 0.4, softness: 0.2, roughness: 0.9, octaves: 5, strength: 0.45, seed: 3}
  - stretch: {axis: y, factor: 0.17}
  # Low-angle shears cut some beds off before the folding.
  - faults: {normal: [0.3, 1, 0.15], spacing: 0.55, distance: 0.3, seed: 1}
  - fold: {axis: [1, 0, 0.6], direction: y, amplitude: 0.18, wavelength: 1.2, sharpness: 0.45, uneven: 0.7, octaves: 4, seed: 1}
  - fold: {axis: [0.3, 1, -0.8], direction: x, amplitude: 0.16, wavelength: 1.5, sharpness: 0.1, uneven: 0.4, seed: 2}
  - turn: {axis: [1, 0, 1], angle: 30}
  - turbulence: {wavelength: 0.06, octaves: 3, strength: 0.012, seed: 1}
  - crystals: {size: 0.0007, distance: 0.001, ink: sage, strength: 0.15, seed: 1}
