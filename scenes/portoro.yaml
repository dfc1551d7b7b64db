# Portoro: deep black, crossed by ragged chains of gold.
tile: true
translucency: 0.002
inks:
  black: "#0b0b0c"
  soot: "#242425"
  ochre: {color: "#a8732a", translucency: 0.005}
  gold: {color: "#dcae55", translucency: 0.008}
  white: {color: "#e9e4d8", translucency: 0.015}
background: black
steps:
  - clouds: {ink: soot, size: 0.4, cover: 0.3, softness: 0.7, roughness: 0.8, strength: 0.7, seed: 1}
  # Beds of gold dolomite, which nodules of the black limestone eat into.
  - veins: {ink: ochre, normal: [1, 2, -1], spacing: 0.40825, width: 0.1, softness: 0.1, wander: 0.2, variation: 0.6, scale: 0.4, seed: 1}
  - turbulence: {wavelength: 0.3, octaves: 2, strength: 0.02, seed: 1}
  - veins: {ink: gold, normal: [1, 2, -1], spacing: 0.40825, width: 0.06, softness: 0.3, wander: 0.2, variation: 0.6, scale: 0.4, seed: 1}
  - clouds: {ink: black, size: 0.04, cover: 0.25, softness: 0.3, octaves: 3, seed: 2}
  - layers: {shape: cells, spacing: 0.1, inks: [black, none], thickness: [0.05, 0.3], blend: 0.06, seed: 1}
  - veins: {ink: gold, normal: [1, 2, -1], spacing: 0.20412, width: 0.004, softness: 0.3, wander: 0.6, variation: 1, scale: 0.4, seed: 2}
  # Flattening draws the nodules out along the beds.
  - faults: {normal: [1, 2, -1], direction: [1, 0, 1], spacing: 0.40825, distance: 0.45, variation: 0, through: [0, 0.25, 0]}
  - faults: {normal: [2, -1, 1], direction: [1, 2, 0], spacing: 0.8165, distance: 0.09, ink: white, width: 0.003, softness: 0.3, variation: 1, strength: 0.8, seed: 1}
  - turbulence: {wavelength: 0.7, octaves: 7, strength: 0.024, roughness: 1.12, seed: 2}
  - grain: {ink: soot, size: 0.007, strength: 0.25, seed: 1}
