# Anchors, aliases and merged keys. An alias draws what its text would draw if it were written out.
inks:
  rust: &rust {color: "#b5532a", roughness: 0.4}
  slate: {<<: *rust, color: "#39424e"}
steps:
  - &mottle {clouds: {ink: tan, strength: 0.7}}
  - veins: &vein {ink: slate, width: &width {between: [0.03, 0.1]}}
  - *mottle
  - veins: *vein
  - veins: {<<: *vein, ink: rust}
  - scatter: &spots
      count: 4
      steps: &pair
        - &spot {spot: {radius: {between: [0.2, 0.45]}, ink: &inks [gold, teal, navy]}}
        - *spot
  - &rough {turbulence: {strength: 0.025}}
  - repeat: {along: ring, count: 3, steps: *pair}
  - scatter: {<<: *spots, count: 2, seed: 6}
  - cracks: {ink: *inks, width: *width}
  - *spot
  - *rough
