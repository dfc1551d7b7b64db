# French curl: a combed ground, wound into rows of snails.
translucency: 0.002
inks:
  red: "#9c2b27"
  blue: "#22406b"
  gold: "#dfae4a"
  cream: "#f2e8d0"
  green: "#3f6b50"
steps:
  - layers: {axis: [1, -1, 0], inks: [red, cream, blue, gold, red, green, cream, blue], thickness: 0.045, uneven: 0.5, seed: 1}
  - scatter: {count: 24, rotate: true, seed: 1, steps: {stroke: {from: [-0.2, 0, 0], to: [0.2, 0, 0], reach: 0.13}}}
  - comb: {direction: [-1, 1, 0], across: [1, 1, -1], spacing: 0.09, distance: 0.09, reach: 0.02}
  # Each whirl runs along a diagonal of the block, so that every face cuts through it.
  - vortex: &snail {axis: [1, 1, 1], angle: 1500, radius: 0.045}
  - repeat: {along: ring, axis: [1, 1, 1], count: 6, radius: 0.62, steps: {vortex: *snail}}
  - repeat: {along: ring, axis: [1, 1, 1], count: 12, radius: 1.2, steps: {vortex: *snail}}
  - turbulence: {wavelength: 2.5, octaves: 2, strength: 0.02, seed: 1}
