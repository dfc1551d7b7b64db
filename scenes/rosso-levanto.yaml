# Rosso Levanto: wine-red serpentine breccia, with green pieces and a tangle of white veins.
tile: true
translucency: 0.004
inks:
  wine: "#521820"
  plum: "#2d1016"
  brick: "#7c2f2e"
  green: "#2f3a33"
  rose: "#a87f7c"
  white: {color: "#ebe4df", translucency: 0.015}
background: wine
steps:
  - clouds: {ink: brick, size: 0.2, cover: 0.35, softness: 0.5, roughness: 0.8, strength: 0.8, seed: 1}
  - speckle: {ink: plum, radius: 0.014, spacing: 0.04, density: 0.7, softness: 0.4, strength: 0.8, seed: 1}
  - cracks: {ink: rose, spacing: 0.12, width: 0.002, variation: 1, scale: 0.3, strength: 0.7, seed: 1}
  - fragments: {ink: brick, size: 0.3, angle: 25, wear: 0.1, width: 0.004, strength: 0.55, stains: [plum, none, wine, none, green, plum, none], stain: 0.7, seed: 1}
  - clouds: {ink: plum, size: 0.06, cover: 0.35, softness: 0.6, octaves: 3, strength: 0.5, seed: 2}
  - cracks: {ink: rose, spacing: 0.3, width: 0.003, variation: 1, scale: 0.25, halo: 0.06, halo_width: 0.03, seed: 1}
  - veins: {ink: white, normal: [1, -2, 1], spacing: 0.40825, width: 0.005, softness: 0.3, wander: 0.6, variation: 1, scale: 0.3, seed: 1}
  - fragments: {ink: white, size: 0.65, angle: 1.5, distance: 0.003, width: 0.004, variation: 1, scale: 0.4, halo: 0.04, halo_width: 0.04, seed: 2}
  - turbulence: {wavelength: 0.8, octaves: 7, strength: 0.028, roughness: 1.1, seed: 1}
  - grain: {ink: plum, size: 0.007, strength: 0.3, seed: 1}
