# Stone pattern (battal): the oldest marbling, in which drops crowd earlier colours into veins.
translucency: 0.002
inks:
  navy: "#16233c"
  madder: "#a12c26"
  ochre: "#dba63e"
  teal: "#2f6f73"
  sea: "#47898a"
  slate: "#3c5a7e"
  sky: "#54769b"
  cream: "#f1e7cf"
steps:
  # The first colours thrown. Later drops squeeze them thin.
  - layers: {shape: cells, spacing: 0.3, inks: [madder, navy, ochre, navy], thickness: 0.06, seed: 1}
  - scatter: {count: 90, seed: 1, steps: {drop: {radius: {between: [0.15, 0.24]}, ink: [madder, ochre]}}}
  - scatter: {count: 330, seed: 2, steps: {drop: {radius: {between: [0.14, 0.25]}, ink: [teal, slate], rim: [sea, sky]}}}
  - scatter: {count: 6, rotate: true, seed: 4, steps: {stroke: {from: [-0.15, 0, 0], to: [0.15, 0, 0], reach: 0.2}}}
  # A last shake of the brush.
  - speckle: {ink: cream, radius: 0.05, spacing: 0.17, density: 0.7, seed: 1}
  - turbulence: {wavelength: 0.6, octaves: 2, strength: 0.012, seed: 1}
