# One line drawn right through rings: the paper's line deformation.
inks: {ink: "#1d3557", paper: "#f3e9d2"}
background: white
steps:
  - concentric: {radius: 0.7, count: 9, inks: [ink, paper], axis: z}
  - rake: {direction: y, distance: 0.4, reach: 0.1, tines: [[0, 0, 0]], blades: x}
