# Suminagashi: rings of sumi ink and clear water, fanned by a breath.
translucency: 0.002
inks:
  paper: "#f3eee2"
  sumi: "#23252b"
  wash: "#8b8f96"
  indigo: "#3b5578"
background: paper
steps:
  - layers: {shape: sphere, center: [-0.3, -0.25, -0.1], inks: [sumi, paper, wash, paper], thickness: [0.014, 0.026, 0.012, 0.024], uneven: 0.5, blend: 0.5, seed: 1}
  - concentric: {center: [0.5, 0.4, 0.45], radius: 0.8, count: 45, inks: [indigo, paper, paper, wash, paper]}
  # A hair is drawn through, and then a breath shivers the rings.
  - scatter: {count: 8, rotate: true, seed: 2, steps: {line: {from: [-0.2, 0, 0], to: [0.2, 0, 0], axis: z, reach: 0.14}}}
  - turbulence: {wavelength: 1.6, octaves: 4, strength: 0.045, roughness: 0.8, seed: 1}
