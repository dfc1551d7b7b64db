# Ebru tulip: the flower of Turkish marbling, drawn with a stylus on a pale stone pattern.
translucency: 0.002
inks:
  paper: "#f0e6cd"
  sand: "#e3d2ab"
  mist: "#c9cdb9"
  ivory: "#e9ddc0"
  tan: "#dbc89e"
  sage: "#bfc4ae"
  umber: "#b9a77f"
  leaf: "#27502f"
  lime: "#62853f"
  crimson: "#96161f"
  coral: "#c4382f"
background: umber
steps:
  # The ground: large drops, then smaller ones, then a fine spray.
  - repeat: {along: grid, count: [6, 6, 1], from: [-0.8, -0.8, 0], to: [0.8, 0.8, 0], seed: 1, steps: {drop: {axis: z, center: {between: [[-0.08, -0.08, 0], [0.08, 0.08, 0]]}, radius: {between: [0.17, 0.23]}, ink: [mist, sand]}}}
  - scatter: {count: 150, from: [-1, -1, 0], to: [1, 1, 0], seed: 2, steps: {drop: {axis: z, radius: {between: [0.03, 0.1]}, ink: [paper, sand, paper, mist], rim: [ivory, tan, ivory, sage]}}}
  - speckle: {ink: paper, radius: 0.022, spacing: 0.06, density: 0.6, seed: 1}
  # Each leaf is a green drop, pulled to a point at both ends.
  - concentric: {axis: z, center: [-0.2, -0.5, 0], radius: 0.18, inks: [leaf, lime, leaf]}
  - concentric: {axis: z, center: [0.2, -0.48, 0], radius: 0.18, inks: [leaf, lime, leaf]}
  - line: {axis: z, path: [[-0.24, -0.5, 0], [-0.3, -0.15, 0], [-0.45, 0.12, 0], [-0.66, 0.2, 0]], smooth: true, reach: 0.13}
  - line: {axis: z, path: [[0.24, -0.48, 0], [0.32, -0.2, 0], [0.5, 0, 0], [0.68, -0.02, 0]], smooth: true, reach: 0.13}
  - vein: {name: stem, path: [[0, -0.8, 0], [-0.02, -0.2, 0], [0, 0.38, 0]], ink: leaf, width: [0.045, 0.03, 0.02], wander: 0, softness: 0, variation: 0}
  - line: {axis: z, from: [-0.2, -0.42, 0], to: [0, -0.9, 0], reach: 0.07}
  - line: {axis: z, from: [0.2, -0.42, 0], to: [0, -0.9, 0], reach: 0.07}
  # The bloom is one red drop, pulled to three points.
  - concentric: {axis: z, center: [0, 0.38, 0], radius: 0.22, inks: [crimson, coral]}
  - line: {axis: z, from: [0, 0.42, 0], to: [0, 0.92, 0], reach: 0.09}
  - line: {axis: z, path: [[0.12, 0.45, 0], [0.14, 0.68, 0], [0.26, 0.87, 0]], smooth: true, reach: 0.06}
  - line: {axis: z, path: [[-0.12, 0.45, 0], [-0.14, 0.68, 0], [-0.25, 0.89, 0]], smooth: true, reach: 0.06}
  - clouds: {ink: paper, size: 0.004, cover: 0.35, softness: 0.2, roughness: 1, octaves: 4, strength: 0.03, seed: 1}
