# Fortification agate: a nodule in basalt, with a rind, scalloped bands and a heart of quartz.
translucency: 0.004
inks:
  basalt: {color: "#3a3633", translucency: 0, roughness: 0.5}
  rind: {color: "#8a7a5e", translucency: 0}
  umber: "#47261f"
  carnelian: "#8f2f17"
  amber: "#c4763a"
  cream: {color: "#eee3d4", translucency: 0.002}
  smoke: {color: "#55555f", translucency: 0.012}
  blue: {color: "#9ea4b0", translucency: 0.008}
  rose: "#b98d7e"
  quartz: {color: "#e9e6e4", translucency: 0.02}
background: basalt
steps:
  - clouds: {ink: rind, size: 0.1, cover: 0.3, roughness: 1, octaves: 8, strength: 0.25, seed: 2}
  - spot: {radius: 0.66, ink: quartz}
  - grain: {ink: smoke, size: 0.06, strength: 0.7, where: {radius: 0.66}, seed: 1}
  - grain: {ink: quartz, size: 0.025, strength: 0.6, where: {radius: 0.66}, seed: 3}
  # One seed gives the same wall twice: for broad bands, and for the fine lines within them.
  - layers:
      shape: nodule
      radius: 0.98
      depth: 0.58
      inks: [rind, umber, smoke, blue, cream, carnelian, amber, cream, rose, carnelian, umber, cream, blue, smoke, blue, cream]
      thickness: [0.025, 0.02, 0.07, 0.035, 0.012, 0.07, 0.04, 0.012, 0.05, 0.03, 0.012, 0.03, 0.05, 0.06, 0.04, 0.024]
      blend: 0.8
      seed: 1
  - layers: {shape: nodule, radius: 0.98, depth: 0.58, inks: [cream, none, umber, none], thickness: [0.003, 0.004, 0.005, 0.004], uneven: 0.9, blend: 0.45, strength: 0.4, seed: 1, where: {clouds: {size: 0.7, cover: 0.8, softness: 1, octaves: 2}}}
  # Iron drifts along the bands, and settles in specks.
  - clouds: {ink: amber, size: 0.5, cover: 0.3, softness: 1, octaves: 3, strength: 0.25, seed: 3, where: [{radius: 0.4, fade: 0.2, invert: true}, {radius: 0.7, fade: 0.1}]}
  - speckle: {ink: carnelian, radius: 0.0007, spacing: 0.003, strength: 0.7, seed: 1, where: {clouds: {size: 0.3, cover: 0.25, octaves: 2}}}
  - stretch: {axis: [1, 0.6, 0.3], factor: 1.15}
  - turbulence: {wavelength: 1.5, octaves: 8, strength: 0.017, roughness: 0.92, seed: 1}
