# Statuario: bright white Carrara marble, crossed by a few bold grey veins that fork and feather out.
translucency: 0.014
inks:
  white: "#f8f7f4"
  frost: "#d5d7d8"
  grey: {color: "#8b8d90", translucency: 0.003}
  slate: {color: "#4c5055", translucency: 0}
background: white
steps:
  - clouds: {ink: frost, size: 0.5, cover: 0.25, softness: 0.7, roughness: 0.9, octaves: 9, strength: 0.4, seed: 1}
  # Lesser veins, in the busy regions only.
  - veins: {ink: grey, normal: [0.3, 1, -0.3], spacing: 0.3, width: 0.009, softness: 0.3, wander: 0.65, variation: 0.8, scale: 0.3, halo: 0.22, halo_width: 0.09, seed: 1, where: {clouds: {size: 1, cover: 0.52, roughness: 0.85, octaves: 9}}}
  # The mask mottles the broad veins, and frays their edges.
  - group:
      where: {clouds: {size: 0.14, cover: 0.64, softness: 0.65, roughness: 0.85, octaves: 8}}
      steps:
        - vein: {path: &main [[-1.7, -0.4, 0], [-0.6, 0.2, 0], [0.2, -0.2, 0], [1.7, 0.3, 0]], axis: &dip [0, 0.6, 1], ink: grey, width: [0.12, 0.22, 0.1, 0.2], branches: 4, wander: 0.4, softness: 0.2, variation: 0.5, halo: 0.35, halo_width: 0.3, halo_side: left, seed: 1}
        - vein: {path: [[-0.6, 0.2, 0], [0.1, 1.1, 0], [1.4, 1.6, 0]], axis: *dip, ink: grey, width: [0.06, 0.13, 0.04], branches: 1, wander: 0.4, softness: 0.2, variation: 0.5, halo: 0.2, halo_side: left, seed: 2}
        - vein: {path: [[-1.4, -1.2, 0], [1.5, -1.7, 0]], axis: *dip, ink: grey, width: [0.03, 0.13], branches: 1, wander: 0.4, softness: 0.2, variation: 0.5, halo: 0.2, halo_side: right, seed: 3}
  # Dark threads braid around white lenses, along the main vein.
  - cracks: {ink: slate, spacing: 0.15, width: 0.012, softness: 0.15, variation: 0.55, scale: 0.12, halo: 0.2, halo_width: 0.035, seed: 1, where: [{path: *main, axis: *dip, radius: 0.09, fade: 0.1}, {clouds: {size: 0.1, cover: 0.6, softness: 0.4, roughness: 0.9, octaves: 7}}]}
  - stretch: {axis: y, factor: 0.5}
  - turn: {angle: 48}
  - turbulence: {wavelength: 0.7, octaves: 8, strength: 0.021, roughness: 1.04, seed: 1}
  - crystals: {size: 0.002, distance: 0.0015, ink: frost, strength: 0.14, seed: 2}
  - crystals: {size: 0.0005, distance: 0.0008, ink: frost, strength: 0.15, seed: 1}
