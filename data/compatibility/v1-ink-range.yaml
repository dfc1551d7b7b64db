# One ink with a range among its keys.
inks:
  smoke: {color: "#39424e", opacity: {between: [0.2, 0.9]}}
  rust: {color: "#b5532a", opacity: 0.8, roughness: {between: [0.1, 0.6]}}
background: smoke
steps:
  - clouds: {ink: rust}
