# The steps that direct a stone, mostly with their defaults, and every kind of mask.
bounds: {min: [-1.5, -1, -1], max: [1.5, 1, 1]}
seed: 5
steps:
  - layers: {inks: [ivory, tan, teal], axis: [1, 2, 1], blend: 0.5}
  - layers: {shape: nodule, inks: [firebrick, gold, none], uneven: 0.5, depth: 0.8, blend: 0.5}
  - clouds: {ink: navy, where: [{side: -x, fade: 0.5}, {clouds: {}}]}
  - cracks: {ink: black, width: 0.05, where: {radius: 0.7, fade: 0.4, invert: true}}
  - scatter: {count: 8, where: {min: [-1, -1, -1], max: [1, 0.3, 1], fade: 0.2}, steps: {spot: {radius: 0.4, ink: purple, softness: 0.5}}}
  - vein: {path: [[-1.4, -0.5, 0], [0, 0.2, 0], [1.4, 0.3, 0]], ink: white, width: [0.1, 0.3, 0.2], taper: 0.5, branches: 6, halo: 0.5, halo_side: left}
  - group:
      offset: [0.1, 0, 0]
      strength: 0.7
      where: {path: [[-1, 0.8, 0], [0, -0.3, 0], [1.2, -0.6, 0]], radius: 0.5, fade: 0.3}
      steps:
        - clouds: {ink: green, where: {clouds: {seed: 2, size: 0.9}}}
        - fragments: {ink: none}
        - turbulence: {axis: z}
  - picture: {ink: orange, strength: 0.6, file: "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAABAAAAAMAQAAAABDnAAsAAAALUlEQVR42mP8z8DswcD05wHLv0MMB5iZWBSYmBwYj8swMTAwMTAwK/Ax/mcAALcOCDQK3r1yAAAAAElFTkSuQmCC"}
  - stretch: {factor: 0.8}
  - fold: {uneven: 0.6}
  - crystals: {size: 0.03, distance: 0.03, ink: gray}
  - mirror: {count: 1, axis: x, center: [0, 0.6, 0], normal: -y}
