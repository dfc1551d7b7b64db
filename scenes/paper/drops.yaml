# 75 drops of random size and place. With an axis, each is the paper's planar drop.
palette: ebru
background: white
steps:
  - scatter:
      count: 75
      from: [-0.7, -0.7, 0]
      to: [0.7, 0.7, 0]
      seed: 1
      steps:
        drop: {radius: {between: [0.04, 0.17]}, axis: z, ink: palette}
