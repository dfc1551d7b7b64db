# Breccia Pernice: angular pieces of cream, peach and ochre limestone in a gritty red matrix.
tile: true
translucency: 0.005
inks:
  cream: {color: "#e9dac2", translucency: 0.01}
  peach: "#d9a986"
  ochre: "#c39658"
  grey: "#a79788"
  rust: {color: "#8f4129", translucency: 0.001}
  oxblood: {color: "#5a2319", translucency: 0.001}
  calcite: {color: "#f3eee6", translucency: 0.015}
background: cream
steps:
  # The bedded limestone, before it broke.
  - layers: {axis: [1, 2, -1], inks: [cream, peach, cream, ochre, cream, grey], thickness: 0.034021, uneven: 0.9, blend: 1, seed: 1}
  - clouds: {ink: cream, size: 0.2, cover: 0.5, softness: 0.7, roughness: 0.8, strength: 0.8, seed: 1}
  - cracks: {ink: rust, spacing: 0.2, width: 0.003, variation: 1, scale: 0.3, halo: 0.2, halo_width: 0.03, strength: 0.8, seed: 1}
  - fragments: {ink: rust, size: 0.4, angle: 45, lost: 0.02, width: 0.008, halo: 0.25, halo_width: 0.03, stains: [cream, peach, none, ochre, peach, grey, cream], stain: 0.6, seed: 2}
  # Chips and iron stains. With no angle and no strength, these pieces only take a colour.
  - fragments: {ink: rust, size: 0.03, angle: 0, strength: 0, stains: [cream, none, none, none, none, peach, none, none, none, none, none, none], stain: 0.7, seed: 1}
  - clouds: {ink: oxblood, size: 0.3, cover: 0.35, softness: 0.7, roughness: 0.85, strength: 0.3, seed: 2}
  - grain: {ink: oxblood, size: 0.008, strength: 0.15, seed: 1}
  - faults: {normal: [1, -1, 1], spacing: 1.1547, distance: 0.1, ink: calcite, width: 0.005, softness: 0.3, variation: 1, seed: 1}
  - turbulence: {wavelength: 0.5, octaves: 6, strength: 0.016, roughness: 1.1, seed: 1}
