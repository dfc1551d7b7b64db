# Honey onyx: waxy, wandering beds of amber and milk, with a few rusty seams.
tile: true
translucency: 0.03
inks:
  milk: {color: "#f7eed9", translucency: 0.02}
  straw: "#ecd29a"
  honey: "#d9a050"
  toffee: {color: "#a9652b", translucency: 0.015}
  rust: {color: "#6e3518", translucency: 0.004}
background: straw
steps:
  - layers: {axis: [1, 2, -1], inks: [milk, straw, honey, straw, milk, honey, toffee, straw], thickness: 0.102062, uneven: 0.7, blend: 1, seed: 1}
  - layers: {axis: [1, 2, -1], inks: [milk, none, honey, none], thickness: 0.0102062, uneven: 1, blend: 0.8, strength: 0.22, seed: 2}
  - veins: {ink: rust, normal: [1, 2, -1], spacing: 0.40825, width: 0.006, wander: 0.05, halo: 0.3, halo_width: 0.04, seed: 1}
  - clouds: {ink: milk, size: 0.6, cover: 0.25, softness: 0.8, strength: 0.5, seed: 1}
  - scatter: {count: 14, seed: 1, steps: {stroke: {from: [0, 0, 0], to: [0.1, 0.22, -0.1], reach: 0.1}}}
  - turbulence: {wavelength: 1.5, octaves: 7, strength: 0.05, roughness: 0.78, seed: 1}
