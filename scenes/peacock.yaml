# Peacock: bands of blue, green and gold, gathered into feathers by two combs whose tracks cross.
translucency: 0.002
inks:
  navy: "#10244f"
  blue: "#1a5d9c"
  teal: "#12857f"
  green: "#5a9a45"
  gold: "#dcae3e"
  cream: "#f1e7c8"
steps:
  - layers: {axis: [1, 2, -1], inks: [navy, blue, teal, cream, green, gold, teal, navy, gold, blue], thickness: 0.03, uneven: 0.5, seed: 1}
  - comb: {direction: [-1, -2, 1], across: [1, 0, 1], spacing: 0.44, distance: 0.6, reach: 0.035, sway: 0.11, wavelength: 0.62}
  - comb: {direction: [-1, -2, 1], across: [1, 0, 1], spacing: 0.44, distance: 0.6, reach: 0.035, sway: -0.11, wavelength: 0.62, center: [0.1556, 0, 0.1556]}
  - turbulence: {wavelength: 3, octaves: 2, strength: 0.01, seed: 1}
