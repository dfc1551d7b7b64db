// One thread of WebAssembly against one native thread that is held to SSE4, on 96³ volumes.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

import { installedPackage, root } from "./support.mjs";

const { Marble, scenes } = await installedPackage();

function nativeMilliseconds(name) {
  const words = [`--benchmark_filter=^sse4/${name}/`, "--benchmark_format=json"];
  const json = execFileSync(join(root, "build/marble3d_benchmark"), words, { encoding: "utf8", env: { ...process.env, MARBLE3D_ROUNDS: "3" } });
  return JSON.parse(json).benchmarks[0].real_time;
}

async function webMilliseconds(name) {
  const rounds = [];
  while (rounds.length < 3) {
    const start = performance.now();
    await (await Marble.create(name)).volume(96);
    rounds.push(performance.now() - start);
  }
  return rounds.sort((a, b) => a - b)[1];
}

const ratios = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(await scenes())) {
  const [native, web] = [nativeMilliseconds(name), await webMilliseconds(name)];
  ratios.push(web / native);
  console.log(`${name.padEnd(20)} SSE4 ${native.toFixed(0)} ms, WebAssembly ${web.toFixed(0)} ms: ${(web / native).toFixed(2)}`);
}
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`Geometric mean ${mean.toFixed(2)}, worst ${Math.max(...ratios).toFixed(2)}`);
