# Dark Emperador: chocolate limestone, shattered and healed by a web of cream veins.
tile: true
translucency: 0.004
inks:
  chocolate: "#43291b"
  coffee: "#26150e"
  toffee: "#70492d"
  tan: "#a98560"
  cream: {color: "#e6d8c0", translucency: 0.012}
background: chocolate
steps:
  - clouds: {ink: toffee, size: 0.3, cover: 0.35, softness: 0.6, roughness: 0.8, strength: 0.7, seed: 1}
  - fragments: {ink: toffee, size: 0.08, angle: 12, width: 0.003, variation: 0.9, scale: 0.3, stains: [coffee, none, chocolate], stain: 0.5, seed: 1}
  - fragments: {ink: tan, size: 0.22, angle: 2, width: 0.003, variation: 1, scale: 0.4, strength: 0.8, stains: [coffee, none, none, toffee], stain: 0.45, seed: 2}
  - clouds: {ink: coffee, size: 0.5, cover: 0.3, softness: 0.5, roughness: 0.7, strength: 0.75, seed: 2}
  - faults: {normal: [1, 1, -1], spacing: 0.57735, distance: 0.12, ink: cream, width: 0.004, softness: 0.3, variation: 1, seed: 1}
  - turbulence: {wavelength: 1, octaves: 2, strength: 0.03, seed: 1}
  - cracks: {ink: cream, spacing: 0.45, width: 0.005, softness: 0.3, variation: 1, scale: 0.3, halo: 0.06, halo_width: 0.04, seed: 1}
  - turbulence: {wavelength: 0.5, octaves: 6, strength: 0.022, roughness: 1.15, seed: 2}
  - grain: {ink: coffee, size: 0.007, strength: 0.3, seed: 1}
