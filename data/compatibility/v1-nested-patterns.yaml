# Patterns inside patterns, with and without seeds of their own.
seed: 11
background: "#f2ecdf"
steps:
  - clouds: {ink: tan}
  - repeat:
      along: ring
      count: 3
      radius: 0.6
      steps:
        - scatter:
            count: {between: [2, 4]}
            radius: 0.6
            spread: normal
            steps:
              - drop: {radius: {between: [0.15, 0.3]}, ink: [firebrick, gold, teal, navy]}
              - repeat:
                  count: 2
                  from: [-0.3, 0, 0]
                  to: {between: [[0.2, -0.3, -0.3], [0.5, 0.3, 0.3]]}
                  steps: {spot: {radius: {between: [0.1, 0.25]}, ink: [black, white]}}
        - scatter: {count: 2, seed: 5, steps: {spot: {radius: {between: [0.2, 0.4]}, ink: olive, strength: 0.7}}}
  - scatter:
      count: 2
      seed: 3
      rotate: true
      steps:
        scatter:
          count: 2
          from: [-0.5, -0.2, -0.2]
          to: [0.5, 0.2, 0.2]
          steps: {veins: {ink: [indigo, sienna], width: 0.03, seed: 8}}
