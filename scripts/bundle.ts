// Makes the npm package and the editor from the built WebAssembly module. scripts/build-web runs this.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { build, type BuildOptions, type Plugin } from "esbuild";

const out = "build/web";
const work = "build/web-build";
const read = (file: string): string => readFileSync(file, "utf8");
const version = /project\(marble3d VERSION (\S+)/.exec(read("CMakeLists.txt"))?.[1] ?? "";

/** Supplies each module that is named "marble3d:KEY". */
function supplying(modules: Record<string, string>): Plugin {
  return {
    name: "marble3d",
    setup(bundler) {
      bundler.onResolve({ filter: /^marble3d:/ }, ({ path }) => ({ path: path.slice("marble3d:".length), namespace: "marble3d" }));
      bundler.onLoad({ filter: /./, namespace: "marble3d" }, ({ path }) => ({ contents: modules[path] }));
    },
  };
}

const asModule = (value: unknown): string => `export default ${JSON.stringify(value)};`;
const modules = {
  // Other bundlers would look for a file at this address, though the glue never uses it.
  glue: read("build/wasm/marble3d_wasm.js").replace(/new URL\([^()]*import\.meta\.url\)\.href|import\.meta\.url/g, '""'),
  binary: asModule(gzipSync(readFileSync("build/wasm/marble3d_wasm.wasm"), { level: 9 }).toString("base64")),
};

/** The bundled text, and the folders of the npm packages that went into it. */
async function bundle(entry: string, options: BuildOptions = {}): Promise<{ text: string; packages: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry], bundle: true, format: "esm", target: "es2022", legalComments: "none", plugins: [supplying(modules)],
    ...options, write: false, metafile: true,
  });
  const packages = Object.keys(metafile.inputs).flatMap((file) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  return { text: outputFiles[0]?.text ?? "", packages: [...new Set(packages)] };
}

function licencesOf(npmPackages: string[]): string {
  const licenceIn = (folder: string): string => `${folder}/${readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))}`;
  const sources = `${work}/sources`;
  const files: [string, string][] = [
    ["marble3d", "LICENSE"],
    ["Eigen (its source is at https://eigen.tuxfamily.org)", "/usr/share/doc/libeigen3-dev/copyright"],
    ...["libfmt", "nlohmann-json3", "libstb", "libutfcpp", "libfast-float"].map(
      (name): [string, string] => [name, `/usr/share/doc/${name}-dev/copyright`]),
    ["Highway", "/usr/share/common-licenses/Apache-2.0"],
    ["Emscripten, musl and libc++", licenceIn(`${work}/toolchain/lib/emscripten-4.0.9`)],
    ...readdirSync(sources).map((name): [string, string] =>
      [name, ["LICENSE", "LICENSE.txt", "COPYING", "debian/copyright"].map((file) => `${sources}/${name}/${file}`).find(existsSync) ?? ""]),
    ...npmPackages.map((folder): [string, string] => [folder.slice("node_modules/".length), licenceIn(folder)]),
  ];
  return files.map(([name, file]) => `${name}\n${"=".repeat(name.length)}\n\n${read(file).trim()}\n`).join("\n\n");
}

async function makePackage(): Promise<void> {
  const folder = `${work}/package`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(`${folder}/index.js`, (await bundle("src/apps/javascript/index.ts")).text);
  execFileSync("node_modules/.bin/tsc", [
    "src/apps/javascript/index.ts", "src/apps/javascript/modules.d.ts", "--outDir", `${folder}/types`, "--declaration",
    "--emitDeclarationOnly", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2024", "--lib", "es2024,dom",
  ], { stdio: "inherit" });
  writeFileSync(`${folder}/LICENSE`, licencesOf([]));
  copyFileSync("docs/javascript.md", `${folder}/README.md`);
  writeFileSync(`${folder}/package.json`, JSON.stringify({
    name: "marble3d", version, description: "Solid marble from ink, fluid and styluses", license: "MIT", type: "module",
    types: "./types/index.d.ts", exports: { types: "./types/index.d.ts", default: "./index.js" },
    sideEffects: false, engines: { node: ">=20" },
  }, null, 2));
  execFileSync("npm", ["pack", "--silent", `./${folder}`, "--pack-destination", out]);
}

async function makeEditor(): Promise<void> {
  const small: BuildOptions = { minify: true, format: "iife" };
  const worker = await bundle("src/apps/editor/engine/worker.ts", small);
  const gallery = asModule(read("docs/gallery.md").match(/(?<=^## \[)[^\]]+/gm) ?? []);
  const script = await bundle("src/apps/editor/main.tsx", { ...small, plugins: [supplying({ ...modules, gallery, worker: asModule(worker.text) })] });
  const fields: Record<string, string> = {
    script: script.text,
    hash: createHash("sha256").update(script.text).digest("base64"),
    style: (await bundle("src/apps/editor/styles/all.css", { minify: true })).text,
    licences: licencesOf([...script.packages, ...worker.packages]).replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  };
  writeFileSync(`${out}/marble3d.html`, read("src/apps/editor/page.html").replace(/@\{(\w+)\}/g, (_, name: string) => fields[name] ?? ""));
  // A static host serves the folder by this name.
  copyFileSync(`${out}/marble3d.html`, `${out}/index.html`);
}

rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
await makePackage();
await makeEditor();
console.error(`Built ${out}/marble3d.html and ${out}/marble3d-${version}.tgz`);
