# Arabescato: rounded islands of white marble in a swirling net of dark grey.
tile: true
translucency: 0.012
inks:
  white: "#f4f3f0"
  mist: "#cfd0cf"
  grey: {color: "#8a8d8e", translucency: 0.002}
  charcoal: {color: "#3d4244", translucency: 0}
background: white
steps:
  - clouds: {ink: mist, size: 0.5, cover: 0.3, softness: 0.9, strength: 0.5, seed: 1}
  - cracks: {ink: grey, spacing: 0.25, width: 0.004, variation: 1, halo: 0.15, halo_width: 0.03, strength: 0.6, seed: 1}
  # One seed breaks it in the same places twice: a wide grey stain, and then its dark heart.
  - fragments: {ink: grey, size: 0.5, angle: 5, wear: 0.22, lost: 0.03, width: 0.02, softness: 1, variation: 0.6, scale: 0.25, halo: 0.3, halo_width: 0.07, strength: 0.85, seed: 1}
  - clouds: {ink: white, size: 0.08, cover: 0.35, softness: 0.2, octaves: 3, strength: 0.85, seed: 2}
  - turbulence: {wavelength: 0.6, octaves: 2, strength: 0.012, seed: 1}
  - fragments: {ink: charcoal, size: 0.5, angle: 0, wear: 0.06, width: 0.016, softness: 0.3, variation: 0.75, scale: 0.3, halo: 0.3, halo_width: 0.03, seed: 1}
  - clouds: {ink: white, size: 0.04, cover: 0.25, softness: 0.3, octaves: 2, strength: 0.6, seed: 3}
  - fragments: {ink: grey, size: 0.22, angle: 0, wear: 0.05, width: 0.006, variation: 1, scale: 0.6, strength: 0.7, seed: 2}
  # The warm rock flows, which rounds the pieces and draws them out.
  - turbulence: {wavelength: 1.5, octaves: 2, strength: 0.06, seed: 2}
  - turbulence: {wavelength: 0.3, octaves: 5, strength: 0.022, roughness: 1.1, seed: 3}
  - grain: {ink: mist, size: 0.01, strength: 0.2, seed: 1}
