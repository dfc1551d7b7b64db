# Patterns with lists of steps, which get their random numbers by their place in the list.
palette: ebru
steps:
  - layers: {inks: palette, axis: random, thickness: {between: [0.1, 0.3]}}
  - scatter:
      count: 6
      rotate: true
      steps:
        - drop: {radius: {between: [0.15, 0.35]}, ink: palette}
        - drop: {radius: {between: [0.15, 0.35]}, ink: palette}
        - spot: {center: {between: [[-0.3, -0.3, -0.3], [0.3, 0.3, 0.3]]}, radius: 0.25, ink: [black, white], seed: 2}
        - stroke: {from: [-0.3, 0, 0], to: {between: [[0.1, -0.2, 0], [0.4, 0.2, 0]]}, reach: 0.15}
  - repeat:
      along: ring
      count: 4
      radius: {between: [0.4, 0.7]}
      seed: 9
      steps:
        - spot: {radius: {between: [0.2, 0.4]}, ink: [gold, teal, navy]}
        - turbulence: {strength: 0.01, octaves: 2}
  # A list of one step, and one step with no list.
  - repeat: {along: grid, count: [2, 1, 2], steps: [{spot: {radius: {between: [0.1, 0.45]}, ink: crimson, strength: 0.5}}]}
  - repeat: {along: coil, count: 3, steps: {spot: {radius: {between: [0.1, 0.45]}, ink: olive, strength: 0.5}}}
