# The short stroke of a small ball, with length 1 and L = 0.15.
inks: {ink: "#1d3557", paper: "#f3e9d2"}
background: white
steps:
  - concentric: {radius: 0.7, count: 9, inks: [ink, paper]}
  - stroke: {from: [0, -0.5, 0], to: [0, 0.5, 0], reach: 0.15}
