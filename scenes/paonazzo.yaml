# Paonazzo: ivory marble, with broken bands of purple-black that bleed honey-gold.
translucency: 0.014
inks:
  ivory: "#f5f2ea"
  honey: "#bf9c40"
  violet: {color: "#2a1c26", translucency: 0}
  olive: {color: "#3c3f30", translucency: 0.002}
  dust: "#94857f"
background: ivory
steps:
  - cracks: {ink: olive, spacing: 0.6, width: 0.004, softness: 0.2, variation: 1, scale: 0.3, halo: 0.12, halo_width: 0.06, seed: 1}
  # The hairlines are flattened once more than the rest, so that they follow the bands.
  - stretch: {axis: y, factor: 0.55}
  # One seed lays the same seams twice: a gold stain, and then its dark heart.
  - veins: {ink: honey, normal: y, spacing: 1.25, through: [0, 0, 0], width: 0.3, softness: 0.9, wander: 0.4, variation: 0.5, strength: 0.85, seed: 1, where: {clouds: {size: 0.25, cover: 0.55, roughness: 0.9, octaves: 9}}}
  - veins: {ink: violet, normal: y, spacing: 1.25, through: [0, 0, 0], width: 0.07, softness: 0.1, wander: 0.4, variation: 0.2, scale: 0.2, halo: 0.25, seed: 1, where: {clouds: {size: 0.3, cover: 0.62, softness: 0.15, roughness: 0.85, octaves: 9}}}
  # The main band is a breccia, in which dark seams wrap around white lenses.
  - group:
      where:
        - {path: [[-1.7, -0.2, 0], [-0.3, 0.15, 0], [0.6, -0.1, 0], [1.7, 0.2, 0]], axis: [0, 0.15, 1], radius: 0.36, fade: 0.12}
        - {clouds: {size: 0.4, cover: 0.7, softness: 0.15, roughness: 0.8, octaves: 10}}
      steps:
        - fragments: {ink: violet, size: 0.21, angle: 16, wear: 0.14, lost: 0.08, width: 0.012, softness: 0.15, halo: 0.4, halo_width: 0.04, seed: 1}
        - clouds: {ink: honey, size: 0.2, cover: 0.22, softness: 0.5, roughness: 0.9, octaves: 8, strength: 0.55, seed: 2}
  - clouds: {ink: dust, size: 0.15, cover: 0.3, roughness: 0.95, octaves: 8, strength: 0.12, seed: 1}
  - stretch: {axis: y, factor: 0.55}
  - turn: {axis: [0.5, 0, 1], angle: 62}
  - turbulence: {wavelength: 0.7, octaves: 8, strength: 0.022, roughness: 1.08, seed: 1}
  - crystals: {size: 0.0008, distance: 0.001, ink: dust, strength: 0.07, seed: 1}
