# Spanish wave: a stone pattern, pleated with light and shade by rocking the paper as it is laid.
translucency: 0.002
inks:
  black: "#221a18"
  madder: "#9a2f26"
  ochre: "#d6a347"
  paper: "#f1e7cf"
  olive: "#97a274"
  sage: "#b2b88e"
  shade: "#161a10"
background: olive
steps:
  # Earlier colours, which the last has crowded into veins about its drops.
  - fragments: {ink: black, size: 0.24, angle: 0, wear: 0.3, width: 0.016, stains: [olive, sage], stain: 1, seed: 1}
  - fragments: {ink: madder, size: 0.24, angle: 0, wear: 0.2, width: 0.007, seed: 1}
  - fragments: {ink: ochre, size: 0.24, angle: 0, wear: 0.05, width: 0.003, seed: 1}
  - scatter: {count: 40, seed: 1, steps: {drop: {radius: {between: [0.14, 0.24]}, ink: sage, rim: olive}}}
  - speckle: {ink: paper, radius: 0.025, spacing: 0.12, density: 0.5, seed: 1}
  - turbulence: {wavelength: 0.7, octaves: 2, strength: 0.02, seed: 1}
  # Each jerk of the paper offsets the pattern, and leaves a dark fold that pales towards the next.
  - faults: {normal: [1, 1, -1], direction: [1, -1, 0], spacing: 0.2, distance: 0.035, variation: 0, through: [0, 0, 0]}
  - layers: {axis: [1, 1, -1], inks: [shade, shade, none, none], thickness: [0.001, 0.099, 0.099, 0.001], blend: 1, strength: 0.55}
  - layers: {axis: [1, 1, -1], inks: [shade, shade, none, none], thickness: [0.001, 0.04, 0.158, 0.001], blend: 1, strength: 0.45}
  - turbulence: {wavelength: 1.5, octaves: 2, strength: 0.014, seed: 2}
