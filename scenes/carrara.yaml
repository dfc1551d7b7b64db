# Carrara: cool white Tuscan marble, clouded and feathered with grey.
tile: true
translucency: 0.01
inks:
  white: "#f3f3f1"
  mist: "#c3c6c9"
  grey: {color: "#8f949b", translucency: 0.002}
  graphite: {color: "#565b64", translucency: 0}
background: white
steps:
  # The oldest paint is the most kneaded: a haze, and the ghosts of early veins.
  - clouds: {ink: mist, size: 0.7, cover: 0.35, softness: 0.9, roughness: 0.75, strength: 0.6, seed: 1}
  - cracks: {ink: grey, spacing: 0.3, width: 0.022, softness: 1, variation: 0.9, scale: 0.3, halo: 0.15, halo_width: 0.06, strength: 0.4, seed: 1}
  - veins: {ink: grey, normal: [1, 1, -1], spacing: 0.3849, width: 0.035, softness: 1, wander: 0.6, variation: 0.9, halo: 0.35, strength: 0.65, seed: 1}
  - clouds: {ink: white, size: 0.07, cover: 0.4, softness: 0.6, octaves: 3, strength: 0.55, seed: 2}
  - scatter: {count: 8, rotate: true, seed: 1, steps: {stroke: {from: [-0.2, 0, 0], to: [0.2, 0, 0], reach: 0.1}}}
  # Later veins are finer and darker, and cut across the rest.
  - veins: {ink: graphite, normal: [2, 1, -1], spacing: 0.40825, width: 0.008, wander: 0.7, variation: 1, halo: 0.25, halo_width: 0.06, strength: 0.85, seed: 2}
  - cracks: {ink: graphite, spacing: 0.65, width: 0.005, variation: 1, halo: 0.15, halo_width: 0.05, strength: 0.6, seed: 2}
  - speckle: {ink: grey, radius: 0.012, spacing: 0.06, density: 0.35, softness: 1, strength: 0.5, seed: 1}
  - turbulence: {wavelength: 1, octaves: 7, strength: 0.024, roughness: 1.15, seed: 1}
  - grain: {ink: mist, size: 0.012, strength: 0.2, seed: 1}
