// Prints, as JSON, the Khronos validator's messages for each of some .glb and .gltf files.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const validator = createRequire(new URL("../readers/", import.meta.url))("gltf-validator");
const reports = [];
for (const file of process.argv.slice(2)) {
  const externalResourceFunction = (uri) => readFile(join(dirname(file), decodeURIComponent(uri)));
  const report = await validator.validateBytes(await readFile(file), { externalResourceFunction, maxIssues: 0 });
  reports.push(report.issues.messages.map(({ code, severity }) => ({ code, severity })));
}
console.log(JSON.stringify(reports));
