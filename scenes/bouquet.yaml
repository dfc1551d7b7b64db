# Bouquet: a nonpareil, gathered into fans by two combs that sway against each other.
translucency: 0.002
palette: ebru
steps:
  - layers: {axis: [1, 2, -1], inks: palette, thickness: 0.035, uneven: 0.7, seed: 1}
  - scatter: {count: 20, rotate: true, seed: 1, steps: {stroke: {from: [-0.2, 0, 0], to: [0.2, 0, 0], reach: 0.16}}}
  - comb: {direction: [-1, -2, 1], across: [1, 0, 1], spacing: 0.06, distance: 0.12, reach: 0.014}
  - comb: {direction: [-1, -2, 1], across: [1, 0, 1], spacing: 0.5, distance: 0.45, reach: 0.04, sway: 0.11, wavelength: 0.9}
  - comb: {direction: [-1, -2, 1], across: [1, 0, 1], spacing: 0.5, distance: 0.45, reach: 0.04, sway: -0.11, wavelength: 0.9, center: [0.1768, 0, 0.1768]}
  - turbulence: {wavelength: 3, octaves: 2, strength: 0.012, seed: 1}
