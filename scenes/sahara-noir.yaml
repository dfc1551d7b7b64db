# Sahara Noir: black Tunisian limestone, ruled with straight veins of gold and white that cross and step.
translucency: 0.002
inks:
  black: "#0d0d0e"
  soot: "#2b2622"
  gold: {color: "#b98644", translucency: 0.005}
  white: {color: "#e9e4d8", translucency: 0.015}
background: black
steps:
  - clouds: {ink: soot, size: 0.25, cover: 0.35, softness: 0.8, roughness: 0.9, octaves: 9, strength: 0.6, seed: 1}
  - veins: {ink: white, normal: [1, 0.3, 0.5], spacing: 0.12, width: 0.0008, wander: 0.15, variation: 1, scale: 0.2, strength: 0.4, seed: 1, where: {clouds: {size: 0.9, cover: 0.3, octaves: 2}}}
  - stretch: {axis: &across [-0.6, 1, 0.5], factor: 0.5}
  # Each gold vein is a bundle of strands, with black slivers between them.
  - group:
      steps:
        - veins: {ink: gold, normal: *across, spacing: 0.8, width: 0.014, softness: 0.05, wander: 0.03, variation: 0.5, scale: 0.8, halo: 0.03, halo_width: 0.04, seed: 2, where: {clouds: {size: 0.12, cover: 0.78, softness: 0.12, roughness: 0.9, octaves: 9}}}
        - veins: {ink: gold, normal: [-0.62, 1, 0.5], spacing: 0.11, width: 0.002, softness: 0.1, wander: 0.2, variation: 0.6, scale: 0.3, seed: 3, where: {clouds: {size: 0.8, cover: 0.22, softness: 0.1, octaves: 3}}}
        - stretch: {axis: [1, 0.6, 0], factor: 1.6}
  # Each later fracture offsets the earlier ones.
  - faults: {normal: [0.7, 1, -0.6], spacing: 0.8, distance: 0.1, ink: white, width: 0.003, softness: 0.1, variation: 0.6, scale: 0.15, seed: 2}
  - faults: {normal: [1, -0.1, 0.3], spacing: 0.31, distance: 0.02, variation: 1, seed: 4}
  - faults: {normal: [1, -0.25, -0.7], spacing: 0.9, distance: 0.07, ink: gold, width: 0.002, softness: 0.1, variation: 0.8, scale: 0.15, seed: 3}
  - turbulence: {wavelength: 0.3, octaves: 8, strength: 0.004, roughness: 1.35, seed: 1}
  - crystals: {size: 0.0004, distance: 0.0004, ink: soot, strength: 0.3, seed: 1}
