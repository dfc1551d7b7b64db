// Opening, saving and sharing scenes.
import { signal } from "@preact/signals";
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";

import { bytesOfBase64 } from "../../javascript/binary.js";
import type { Files, ScenePath, Tree } from "../../javascript/protocol.js";
import { newThread } from "../engine/engine.js";
import { entriesOf, setting } from "../scene/tree.js";
import { dataUriOf, pictureOfFile } from "../tools/pictures.js";
import { current, edit, settled, type Version } from "./document.js";
import { openAsNew } from "./drafts.js";
import { notify, report } from "./notices.js";
import { layout, resetView, shape } from "./view.js";

export const EMPTY_BATH: Version = {
  name: "untitled",
  text: `inks:
  indigo: "#1d3557"
  madder: "#a8322d"
  ochre: "#dba63e"
  teal: "#2f6f73"
  soot: "#1c1b1f"
  paper: "#f2ecdf"
background: paper
steps:
`,
};

/** The user's own model, for the lit view. */
export const modelFile = signal<File | undefined>(undefined);

export async function open(version: Version): Promise<void> {
  await openAsNew(version);
  resetView();
}

const isModel = ({ name }: File): boolean => /\.(glb|obj|stl)$/i.test(name);
const isVolume = ({ name }: File): boolean => /\.vti$/i.test(name);
const isScene = (file: File): boolean => isVolume(file) || /\.(ya?ml|json)$/i.test(file.name);

function picturesNamedIn(tree: Tree | undefined, path: ScenePath = []): [ScenePath, string][] {
  if (typeof tree === "string") return path.at(-1) === "file" && !tree.startsWith("data:") ? [[path, tree]] : [];
  const parts = Array.isArray(tree) ? [...tree.entries()] : entriesOf(tree);
  return parts.flatMap(([key, inner]) => picturesNamedIn(inner, [...path, key]));
}

/** The library writes in the pictures only of a scene that has no errors. */
async function takeInPictures(files: readonly File[]): Promise<void> {
  const named = picturesNamedIn(current.value.tree);
  const edits = await Promise.all(files.map(async (file) => {
    const uses = named.filter(([, written]) => written.split(/[/\\]/).at(-1) === file.name);
    if (new Set(uses.map(([, written]) => written)).size !== 1) return [];
    const address = await dataUriOf(file);
    return uses.map(([path]) => setting(path, address));
  }));
  if (edits.flat().length > 0) await edit(edits.flat());
}

/** Opens a model, or a scene together with the pictures and the palette that it names. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const model = files.find(isModel);
  if (model) {
    [modelFile.value, shape.value] = [model, "model"];
    if (layout.value === "cut") layout.value = "both";
  }
  const scene = files.find(isScene);
  if (!scene) return model ? undefined : notify("Open a scene (.yaml or .json), a volume (.vti) or a model (.glb, .obj or .stl).");
  // A large volume takes much memory, which a thread of its own gives back.
  const thread = newThread();
  try {
    const contents: Files = {};
    for (const file of files.filter((each) => each !== model)) contents[file.name] = new Uint8Array(await file.arrayBuffer());
    const text = await thread.call("open", { file: scene.name, isVolume: isVolume(scene), files: contents }, { note: notify })
      // The text pane can show a syntax error in place.
      .catch((error: unknown) => (isVolume(scene) || scene.size > 1e6 ? Promise.reject(error as Error) : scene.text()));
    await open({ name: scene.name.replace(/\.[^.]*$/, ""), text });
    await takeInPictures(files);
  } catch (error) {
    report(error);
  } finally {
    thread.stop();
  }
}

export function chooseFiles(accept: string, isMultiple = false): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file", accept, multiple: isMultiple });
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export async function choosePictureFile(): Promise<string | undefined> {
  const [file] = await chooseFiles("image/*");
  return file && pictureOfFile(file);
}

export const chooseAndOpen = async (): Promise<void> => openFiles(await chooseFiles("", true));

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The scene's name, with only what is safe in a file's name and on a command line. */
export const fileStem = (): string => current.value.name.replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/^-|-$/g, "").slice(0, 80) || "marble";

export async function save(): Promise<void> {
  await settled();
  download(`${fileStem()}.yaml`, current.value.text);
}

/** The scene is after the #, so it is sent to no server. Undefined for a scene that is too long for a browser's address. */
export function shareLink(): string | undefined {
  const { name, text } = current.value;
  if (text.length > 1e6) return undefined;
  const packed = btoa(strFromU8(deflateSync(strToU8(text), { level: 9 }), true));
  const scene = packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${location.href.split("#")[0]}#${new URLSearchParams({ name, scene })}`;
}

function unpacked(scene: string): string {
  const MOST_BYTES = 16 << 20;
  const PIECE = 1024; // It unpacks to a megabyte at most.
  const bytes = bytesOfBase64(scene.replaceAll("-", "+").replaceAll("_", "/"));
  const decoder = new TextDecoder();
  let text = "";
  const inflate = new Inflate((piece, isLast) => (text += decoder.decode(piece, { stream: !isLast })));
  for (let at = 0; at < bytes.length; at += PIECE) {
    inflate.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    if (text.length > MOST_BYTES) throw new RangeError();
  }
  return text;
}

/** Opens the scene in the page's address, if there is one. */
export async function openLink(): Promise<boolean> {
  const fields = new URLSearchParams(location.hash.slice(1));
  const scene = fields.get("scene");
  if (!scene) return false;
  // A reload should bring back the user's changes, and not the link.
  history.replaceState(null, "", location.href.split("#")[0]);
  let text: string;
  try {
    text = unpacked(scene);
  } catch {
    notify("This link is damaged, cut short or too large. Ask for the scene as a file.");
    return false;
  }
  await open({ name: fields.get("name")?.slice(0, 200) || "shared", text });
  return true;
}
