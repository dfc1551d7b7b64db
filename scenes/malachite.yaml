# Malachite: fine green bands that grew outward from many centres and met.
tile: true
translucency: 0.001
inks:
  deep: "#04261a"
  bottle: "#075536"
  green: "#0e8a58"
  bright: "#1ea56c"
  mint: "#5fcb98"
background: green
steps:
  # The same seed gives the broad bands and the fine ones the same centres.
  - layers: {shape: cells, spacing: 0.9, inks: [green, bottle, bright, deep, bottle, green, mint, bottle, deep], thickness: 0.028, uneven: 0.6, blend: 0.9, seed: 2}
  - layers: {shape: cells, spacing: 0.9, inks: [deep, none, bright, none, bottle], thickness: 0.004, uneven: 0.9, shuffle: true, blend: 0.6, strength: 0.4, seed: 2}
  - scatter: {count: 10, rotate: true, seed: 1, steps: {stroke: {from: [-0.15, 0, 0], to: [0.15, 0, 0], reach: 0.1}}}
  - turbulence: {wavelength: 1, octaves: 5, strength: 0.028, roughness: 0.8, seed: 1}
