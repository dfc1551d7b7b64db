# No-break spaces, in and out of quotes. Inks are named with either kind of space.
inks: {"old rose": "#c08081", sea green: "#2e8b57 ", "deep blue": navy}
steps:
  - clouds: {ink: old rose}
  - veins: {ink: "sea green", width: "0.1 "}
  - scatter: {count: 9, steps: {spot: {radius: 0.3, ink: ["old rose", 'deep blue']}}}
