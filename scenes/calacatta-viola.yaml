# Calacatta Viola: creamy white pieces of every size, afloat in a wine-red matrix.
translucency: 0.012
inks:
  cream: "#f5f0e8"
  ash: "#bfb3b0"
  honey: "#c9b28c"
  wine: {color: "#602c37", translucency: 0.001}
  mauve: {color: "#94686c", translucency: 0.004}
  plum: {color: "#251a20", translucency: 0}
background: wine
steps:
  - clouds: {ink: plum, size: 0.3, cover: 0.5, softness: 0.4, roughness: 0.85, octaves: 9, seed: 1}
  - clouds: {ink: mauve, size: 0.05, cover: 0.22, softness: 0.15, roughness: 0.75, octaves: 7, seed: 3}
  # This flattens the matrix alone, so that it seems to flow past the pieces.
  - stretch: {axis: &across [-1, 0.5, 0.5], factor: 0.7}
  # Each group is one size of piece: first chips, and then blocks.
  - group:
      where: {clouds: {size: 0.25, cover: 0.75, softness: 0.25, roughness: 0.8, octaves: 9}}
      steps:
        - layers: {inks: [cream]}
        - fragments: {ink: none, size: 0.13, angle: 18, wear: 0.07, lost: 0.22, width: 0.006, softness: 0.15, stains: [none, ash, wine, none], stain: 0.25, halo: 0.4, halo_width: 0.02, seed: 2}
  - group:
      steps:
        - layers: {inks: [cream]}
        - clouds: {ink: ash, size: 0.4, cover: 0.15, softness: 0.8, roughness: 0.88, octaves: 9, strength: 0.45, seed: 2}
        - cracks: {ink: wine, spacing: 0.26, width: 0.003, softness: 0.2, variation: 1, scale: 0.25, halo: 0.2, halo_width: 0.04, seed: 1}
        - fragments: {ink: none, size: 0.5, angle: 12, wear: 0.09, lost: 0.2, width: 0.03, softness: 0.08, stains: [none, honey, none], stain: 0.08, halo: 0.6, halo_width: 0.08, seed: 3}
  - stretch: {axis: *across, factor: 0.65}
  - turbulence: {wavelength: 0.8, octaves: 8, strength: 0.02, roughness: 1.07, seed: 1}
  - crystals: {size: 0.0008, distance: 0.0006, ink: plum, strength: 0.07, seed: 1}
