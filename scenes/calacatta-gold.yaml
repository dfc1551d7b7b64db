# Calacatta gold: warm white, crossed by a few bold grey rivers edged with gold.
translucency: 0.012
inks:
  white: "#f6f4f0"
  cream: "#e6dfd1"
  taupe: {color: "#9d978f", translucency: 0.002}
  smoke: {color: "#6f6c69", translucency: 0}
  honey: "#cfae72"
  gold: {color: "#b98d3e", metallic: 0.8, roughness: 0.3}
background: white
steps:
  - clouds: {ink: cream, size: 0.9, cover: 0.3, softness: 0.9, strength: 0.6, seed: 1}
  # One seed lays the same sheets three times: a stain, a grey band, and a golden core.
  - veins: {ink: honey, normal: [1, 0.9, -0.7], spacing: 0.62, width: 0.12, softness: 1, wander: 0.45, variation: 0.75, strength: 0.5, seed: 3}
  - turbulence: {wavelength: 0.9, octaves: 2, strength: 0.015, seed: 1}
  - veins: {ink: taupe, normal: [1, 0.9, -0.7], spacing: 0.62, width: 0.1, softness: 0.25, wander: 0.45, variation: 0.75, halo: 0.25, halo_width: 0.2, strength: 0.85, seed: 3}
  - clouds: {ink: white, size: 0.12, cover: 0.3, softness: 0.35, strength: 0.7, seed: 2}
  - turbulence: {wavelength: 0.7, octaves: 2, strength: 0.015, seed: 2}
  - veins: {ink: smoke, normal: [1, 0.9, -0.7], spacing: 0.62, width: 0.014, wander: 0.45, variation: 0.75, scale: 0.4, halo: 0.3, halo_width: 0.05, strength: 0.9, seed: 3}
  - turbulence: {wavelength: 0.8, octaves: 2, strength: 0.018, seed: 3}
  - veins: {ink: gold, normal: [1, 0.9, -0.7], spacing: 0.62, width: 0.014, softness: 0.3, wander: 0.45, variation: 0.75, scale: 0.3, seed: 3}
  # Hairlines branch off between the rivers.
  - cracks: {ink: taupe, spacing: 0.8, width: 0.007, variation: 1, scale: 0.9, halo: 0.2, halo_width: 0.06, strength: 0.8, seed: 1}
  - veins: {ink: gold, normal: [0.3, 1, -0.8], spacing: 0.7, width: 0.005, wander: 0.6, variation: 1, strength: 0.8, seed: 4}
  - scatter: {count: 6, rotate: true, seed: 1, steps: {stroke: {from: [-0.3, 0, 0], to: [0.3, 0, 0], reach: 0.2}}}
  - turbulence: {wavelength: 1, octaves: 7, strength: 0.026, roughness: 1.08, seed: 4}
  - grain: {ink: cream, size: 0.012, strength: 0.25, seed: 1}
