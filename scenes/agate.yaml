# Banded agate: a nodule of carnelian, cream and grey-blue shells about a heart of quartz.
translucency: 0.015
inks:
  umber: {color: "#3c1a14", translucency: 0.003}
  carnelian: "#97341a"
  amber: "#c9712f"
  cream: {color: "#efe0cb", translucency: 0.004}
  smoke: {color: "#7f8a98", translucency: 0.04}
  quartz: {color: "#e4e4ec", translucency: 0.1}
steps:
  - layers: {shape: sphere, inks: [carnelian, amber, cream, smoke, umber, carnelian, cream, amber], thickness: 0.05, uneven: 0.6, blend: 0.7, seed: 4}
  - layers: {shape: sphere, inks: [cream, none, umber, none, carnelian, none], thickness: 0.005, uneven: 1, blend: 0.5, strength: 0.4, seed: 1}
  - spot: {radius: 0.2, ink: quartz, softness: 0.1}
  # Blades pull the shells into the corners of a fortification agate.
  - scatter: {count: 10, rotate: true, radius: 0.3, seed: 1, steps: {comb: {direction: x, count: 1, distance: 0.08, reach: 0.1}}}
  - scatter: {count: 40, rotate: true, seed: 2, steps: {stroke: {from: [0, 0, 0], to: [0.1, 0, 0], reach: 0.15}}}
  - turbulence: {wavelength: 2, octaves: 6, strength: 0.024, roughness: 0.85, seed: 1}
  - shift: {by: [0.1, 0.1, 0.1]}
