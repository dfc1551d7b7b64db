# 75 balls of random size and place.
palette: ebru
background: white
steps:
  - scatter:
      count: 75
      radius: 0.65
      seed: 1
      steps:
        drop: {radius: {between: [0.1, 0.3]}, ink: palette}
