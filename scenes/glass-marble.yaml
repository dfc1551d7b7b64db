# A glass marble: twisted ribbons in a clear body. Render it with --shape sphere.
inks:
  glass: {color: "#bfe6e0", opacity: 0.004, roughness: 0.03}
  red: {color: "#e0301e", roughness: 0.03}
  yellow: {color: "#ffc61a", roughness: 0.03}
  blue: {color: "#1560d0", roughness: 0.03}
  white: {color: "#fafafa", roughness: 0.03}
background: glass
steps:
  # Three vanes, each a thin lens, stand round the y axis.
  - repeat:
      along: ring
      axis: y
      count: 3
      radius: 0.12
      steps:
        - spot: {radius: 0.56, length: 0.07, axis: z, center: [0.02, 0, 0], ink: white}
        - spot: {radius: 0.52, length: 0.13, axis: z, ink: [red, yellow, blue]}
  # Drawing the cane pulls them to a point at each pole, and turning it winds them up.
  - stroke: {from: [0, 0.2, 0], to: [0, 0.85, 0], reach: 0.25}
  - stroke: {from: [0, -0.2, 0], to: [0, -0.85, 0], reach: 0.25}
  - twist: {axis: y, angle: 170}
  - turn: {axis: [0.3, 0, 1], angle: -28}
