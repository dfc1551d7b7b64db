# The short stroke, with length 1 and L = 0.15. A line along z is the paper's planar stylus.
inks: {ink: "#1d3557", paper: "#f3e9d2"}
background: white
steps:
  - concentric: {radius: 0.7, count: 9, inks: [ink, paper], axis: z}
  - line: {from: [0, -0.5, 0], to: [0, 0.5, 0], axis: z, reach: 0.15, method: euler}
