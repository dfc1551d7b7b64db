// The native command, against which the npm package and the editor are checked.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), "marble3d-web-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

export const read = (name) => new Uint8Array(readFileSync(join(folder, name)));

export function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const command = (...words) =>
  execFileSync(join(root, "build/marble3d"), [...words.map(String), "--quiet"], { cwd: folder, encoding: "utf8" });

/** A picture file's RGBA bytes, by Pillow. */
export const pixelsOf = (name) => new Uint8Array(execFileSync("/usr/bin/python3", [
  "-c", "import sys; from PIL import Image; sys.stdout.buffer.write(Image.open(sys.argv[1]).convert('RGBA').tobytes())", name,
], { cwd: folder, maxBuffer: Infinity }));

/** The share of the RGBA cells in which no channel differs by more than so many levels. */
export function agreement(found, expected, levels = 1) {
  assert.equal(found.length, expected.length);
  let alike = 0;
  for (let n = 0; n < found.length; n += 4) alike += [0, 1, 2, 3].every((k) => Math.abs(found[n + k] - expected[n + k]) <= levels);
  return alike / (found.length / 4);
}

export function assertAgrees(found, expected, what = "", least = 0.999, levels = 1) {
  const share = agreement(found, expected, levels);
  assert.ok(share >= least, `${what}: only ${share} of the cells agree`);
}

/** Installs the tarball in the empty folder, as a user would, and imports it. */
export function installedPackage() {
  const tarball = readdirSync(join(root, "build/web")).find((name) => name.endsWith(".tgz"));
  write("package.json", "{}");
  execFileSync("npm", ["install", "--offline", "--silent", join(root, "build/web", tarball)], { cwd: folder });
  return import(pathToFileURL(write("package.mjs", 'export * from "marble3d";')));
}

/** Only WebGL runs on an emulated GPU. The page is composited as on a computer that has none, which is far quicker. */
export const launchChromium = () => chromium.launch({
  executablePath: "/usr/bin/chromium",
  args: ["--disable-gpu-compositing", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--host-resolver-rules=MAP * ~NOTFOUND"],
});
