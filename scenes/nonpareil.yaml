# Nonpareil: colours drawn into fine lines, then combed into rows of little arches.
translucency: 0.002
palette: bindery
steps:
  - layers: {axis: [1, 2, -1], inks: palette, thickness: 0.04, uneven: 0.7, seed: 1}
  # Styluses disturb the lines, so that no two rows of arches are alike.
  - scatter: {count: 20, rotate: true, seed: 1, steps: {stroke: {from: [-0.2, 0, 0], to: [0.2, 0, 0], reach: 0.16}}}
  # The comb is slanted, so that every face of the block crosses its blades.
  - comb: {direction: [-1, -2, 1], across: [1, 0, 1], spacing: 0.1, distance: 0.22, reach: 0.022}
  - turbulence: {wavelength: 3, octaves: 2, strength: 0.012, seed: 1}
