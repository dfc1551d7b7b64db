# Verde Alpi: dark serpentine pieces in a green matrix, cut by generations of white calcite veins.
translucency: 0.006
inks:
  moss: "#35604d"
  forest: "#163027"
  pitch: {color: "#08110d", translucency: 0.002}
  sage: "#7ba28d"
  white: {color: "#d9e6dd", translucency: 0.012}
background: moss
steps:
  - clouds: {ink: forest, size: 0.1, cover: 0.55, softness: 0.3, roughness: 0.95, octaves: 8, seed: 2}
  - cracks: {ink: sage, spacing: 0.06, width: 0.0025, softness: 0.2, variation: 0.7, scale: 0.06, seed: 1, where: {clouds: {size: 0.5, cover: 0.42, roughness: 0.8}}}
  - group:
      steps:
        - layers: {inks: [forest]}
        - clouds: {ink: pitch, size: 0.04, cover: 0.55, softness: 0.3, roughness: 0.95, octaves: 7, seed: 1}
        - fragments: {ink: none, size: 0.27, angle: 45, distance: 0.06, wear: 0.04, lost: 0.15, width: 0.006, stains: [none, pitch, moss], stain: 0.15, seed: 2}
  - stretch: {axis: [1, 1, -0.6], factor: 0.7}
  # Each generation of fractures cuts the earlier ones, and offsets them.
  - faults: {normal: [1, 0.4, 0.6], spacing: 0.19, distance: 0.04, ink: sage, width: 0.002, softness: 0.2, variation: 1, scale: 0.3, seed: 1}
  - turbulence: {wavelength: 1.2, octaves: 2, strength: 0.04, seed: 2}
  # A ragged mask splinters these veins, and keeps them white to their tips.
  - veins: {ink: white, normal: [0.8, 1, -0.5], spacing: 0.4, width: 0.012, softness: 0.1, wander: 0.45, variation: 0.35, scale: 0.12, halo: 0.05, halo_width: 0.04, seed: 1, where: {clouds: {size: 0.5, cover: 0.64, softness: 0.1, roughness: 0.92, octaves: 10}}}
  - faults: {normal: [-0.7, 1, 0.7], spacing: 0.4, distance: 0.09, ink: white, width: 0.002, softness: 0.2, variation: 0.8, scale: 0.2, seed: 2}
  - turbulence: {wavelength: 0.4, octaves: 8, strength: 0.02, roughness: 1.13, seed: 1}
  - crystals: {size: 0.0004, distance: 0.0004, ink: pitch, strength: 0.25, seed: 1}
