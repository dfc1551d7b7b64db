# Green serpentine: dark fragments in a mesh of pale green and white veins.
tile: true
translucency: 0.006
inks:
  forest: "#16382c"
  pitch: {color: "#081712", translucency: 0.002}
  moss: "#37705a"
  sage: "#7fae97"
  white: {color: "#e2eee5", translucency: 0.012}
background: forest
steps:
  - grain: {ink: moss, size: 0.22, strength: 0.8, seed: 1}
  - clouds: {ink: pitch, size: 0.4, cover: 0.45, softness: 0.4, roughness: 0.75, strength: 0.9, seed: 1}
  - cracks: {ink: moss, spacing: 0.1, width: 0.012, variation: 0.9, scale: 0.3, strength: 0.8, seed: 1}
  - cracks: {ink: sage, spacing: 0.22, width: 0.005, variation: 1, scale: 0.4, halo: 0.1, halo_width: 0.04, strength: 0.7, seed: 2}
  # The rock is sheared, and then breaks again.
  - scatter: {count: 14, rotate: true, seed: 1, steps: {stroke: {from: [-0.25, 0, 0], to: [0.25, 0, 0], reach: 0.1}}}
  - veins: {ink: sage, normal: [1, 1, -1], spacing: 0.57735, width: 0.03, softness: 0.8, wander: 0.7, variation: 1, scale: 0.3, halo: 0.15, strength: 0.5, seed: 1}
  - cracks: {ink: white, spacing: 0.55, width: 0.006, softness: 0.3, variation: 1, scale: 0.4, halo: 0.04, halo_width: 0.05, seed: 3}
  - turbulence: {wavelength: 0.8, octaves: 7, strength: 0.026, roughness: 1.12, seed: 1}
  - grain: {ink: pitch, size: 0.012, strength: 0.25, seed: 2}
