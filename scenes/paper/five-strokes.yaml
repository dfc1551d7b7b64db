# Five radial strokes, in the order 0, 2, 4, 1, 3: five places on a ring that goes round twice.
inks: {ink: "#1d3557", paper: "#f3e9d2"}
background: white
steps:
  - concentric: {radius: 0.7, count: 9, inks: [ink, paper], axis: z}
  - repeat:
      along: ring
      count: 5
      turns: 2
      radius: 0
      steps:
        line: {from: [0, 0.9, 0], to: [0, 0.2, 0], axis: z, reach: 0.1, method: euler}
