# Identical steps, which get different random numbers by their order.
inks: {ground: "#f2ecdf", rust: "#b5532a", slate: "#39424e", moss: "#5b7f4a"}
background: ground
steps:
  - clouds: {ink: moss, strength: 0.6}
  - veins: {ink: slate, width: 0.08}
  - veins: {ink: slate, width: 0.08}
  - turbulence: {strength: 0.03}
  - drop: {center: {between: [[-0.7, -0.7, -0.7], [0.7, 0.7, 0.7]]}, radius: {between: [0.3, 0.5]}, ink: rust}
  - clouds: {ink: moss, strength: 0.6}
  # The same step in another spelling and order is a twin too.
  - Veins: {Width: 8e-2, ink: Slate}
  - drop: {center: {between: [[-0.7, -0.7, -0.7], [0.7, 0.7, 0.7]]}, radius: {between: [0.3, 0.5]}, ink: rust}
  # Twins with a seed share their numbers.
  - turbulence: {strength: 0.02, seed: 4}
  - turbulence: {strength: 0.02, seed: 4}
  - scatter: {count: 5, steps: {spot: {radius: 0.3, ink: [gold, teal]}}}
  - scatter: {count: 5, steps: {spot: {radius: 0.3, ink: [gold, teal]}}}
  - turbulence: {strength: 0.03}
