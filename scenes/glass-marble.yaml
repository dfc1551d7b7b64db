# A glass marble: twisted ribbons in a clear body. Render it with --shape sphere.
inks:
  glass: {color: "#a5dcd0", opacity: 0.004, roughness: 0.03}
  red: {color: "#e0281a", roughness: 0.03, translucency: 0.01}
  yellow: {color: "#ffc010", roughness: 0.03, translucency: 0.01}
  blue: {color: "#1256d0", roughness: 0.03, translucency: 0.01}
background: glass
steps:
  # Three vanes, each a thin lens, stand round the y axis.
  - repeat: {along: ring, axis: y, count: 3, radius: 0.04, steps: {spot: {radius: 0.5, length: 0.13, ink: [red, yellow, blue]}}}
  # Drawing the cane pulls them to a point at each pole, and turning it winds them up.
  - stroke: {from: [0, 0.3, 0], to: [0, 0.85, 0], reach: 0.4}
  - stroke: {from: [0, -0.3, 0], to: [0, -0.95, 0], reach: 0.4}
  - twist: {axis: y, angle: 190}
  - turn: {axis: [0.5, 0, 1], angle: -32}
