# Every word with its defaults, in bounds that are not the usual ones.
version: 1
bounds: {min: [0, -1, 2], max: [3, 1, 4]}
seed: 11
palette: ebru
steps:
  - layers: {inks: palette, uneven: 0.5, shuffle: true, blend: 0.5}
  - layers: {inks: [red, none], shape: cylinder, strength: 0.3}
  - scatter: {count: 6, spread: normal, steps: {drop: {radius: {between: [0.1, 0.3]}, ink: palette, rim: white}}}
  - concentric: {radius: 0.3, inks: [navy, gold]}
  - repeat: {along: coil, count: 3, steps: {spot: {radius: 0.3, length: 0.2, ink: [teal, olive], softness: 0.5}}}
  - repeat: {along: grid, count: 2, steps: {drop: {radius: 0.1, ink: purple}}}
  - veins: {ink: black}
  - cracks: {ink: white, halo: 0.3}
  - clouds: {ink: gray, strength: 0.3}
  - stroke: {path: [[0.5, 0, 3], [1.5, 0.5, 3], [2.5, 0, 3.5]], smooth: true, reach: 0.2}
  - line: {from: [1, -0.5, 3], to: [1, 0.5, 3], axis: random, reach: 0.1, method: symmetric}
  - circle: {from: [2, 0, 2.5], to: [2, 0, 3.2], radius: 0.3, reach: 0.1}
  - rake: {direction: x, distance: 0.3, reach: 0.1, tines: [[0, 0, 3]]}
  - comb: {direction: y, distance: 0.2, reach: 0.05, sway: 0.1}
  - comb: {direction: z, distance: 0.2, reach: 0.05, tines: needles, count: 3}
  - jiggle: {}
  - turbulence: {}
  - shift: {by: [0.1, 0, 0]}
  - stir: {radius: 0.5, angle: 30, reach: 0.1}
  - vortex: {angle: 90, height: 0.5}
  - wriggle: {angle: 5}
  - twist: {angle: 20}
  - turn: {angle: 10}
  - speckle: {ink: yellow, radius: 0.1}
  - grain: {ink: black}
