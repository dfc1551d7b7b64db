# Nero Marquina: black Basque limestone, split by sharp veins of white calcite.
tile: true
translucency: 0.002
inks:
  black: "#111114"
  soot: "#2b2b2f"
  ash: "#8a8986"
  calcite: {color: "#f1efe9", translucency: 0.015}
background: black
steps:
  - clouds: {ink: soot, size: 0.5, cover: 0.4, softness: 0.8, roughness: 0.8, strength: 0.6, seed: 1}
  - speckle: {ink: ash, radius: 0.008, spacing: 0.07, density: 0.3, softness: 0.7, strength: 0.5, seed: 1}
  - cracks: {ink: ash, spacing: 0.35, width: 0.002, variation: 1, strength: 0.5, seed: 1}
  - veins: {ink: ash, normal: [1, -2, 1], spacing: 0.40825, width: 0.003, wander: 0.4, variation: 1, strength: 0.8, seed: 1}
  - scatter: {count: 5, rotate: true, seed: 1, steps: {stroke: {from: [-0.15, 0, 0], to: [0.15, 0, 0], reach: 0.1}}}
  # The young fractures are nearly straight, and only roughened.
  - veins: {ink: calcite, normal: [1, 1, -1], spacing: 0.57735, width: 0.013, softness: 0.15, wander: 0.3, variation: 1, scale: 0.45, halo: 0.015, seed: 2}
  - veins: {ink: calcite, normal: [2, 1, -1], spacing: 0.40825, width: 0.004, softness: 0.2, wander: 0.3, variation: 1, seed: 3}
  - cracks: {ink: calcite, spacing: 1, width: 0.005, softness: 0.2, variation: 1, seed: 2}
  - turbulence: {wavelength: 1, octaves: 8, strength: 0.014, roughness: 1.2, seed: 1}
  - grain: {ink: soot, size: 0.01, strength: 0.3, seed: 1}
