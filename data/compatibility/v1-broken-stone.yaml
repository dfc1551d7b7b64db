# Faults and fragments, with every key that draws random numbers.
tile: true
translucency: 0.01
inks: {pit: {color: "#6b5438", relief: -0.01, translucency: 0}}
steps:
  - layers: {axis: [1, 2, -1], inks: [ivory, teal, gold], thickness: 0.136083, blend: 1}
  - fragments: {ink: pit, size: 0.5, angle: 70, distance: 0.02, wear: 0.1, lost: 0.1, variation: 0.4, halo: 0.3, stains: [navy, none, pink]}
  - faults: {normal: [1, 1, 0], direction: z, spacing: 0.4714, distance: 0.2, through: [0.1, 0, 0], ink: firebrick, width: 0.05}
  - faults: {}
