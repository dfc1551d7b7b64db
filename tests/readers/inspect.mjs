// Prints, as JSON, what the Khronos validator makes of a .glb, or ktx-parse of a .ktx2.
import { readFileSync } from "node:fs";
import validator from "gltf-validator";
import { read } from "ktx-parse";

const file = process.argv[2];
const bytes = new Uint8Array(readFileSync(file));
const report = file.endsWith(".glb") ? await validator.validateBytes(bytes) : read(bytes);
console.log(JSON.stringify(report, (key, value) => (key === "levelData" ? value.length : value)));
