// Turns files and text into the data: URIs that a scene carries.

/** A larger picture would make every edit slow. */
const LONGEST_SIDE = 2048;
const MOST_LETTERS = 700e3;

export function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width: Math.max(Math.floor(width), 1), height: Math.max(Math.floor(height), 1) });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}

export function dataUriOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error("The file cannot be read."));
    reader.readAsDataURL(blob);
  });
}

export async function encode({ canvas }: CanvasRenderingContext2D, type = "image/png"): Promise<string> {
  return dataUriOf((await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, 0.9))) ?? new Blob());
}

/** In an image element, an SVG runs no script and fetches nothing. */
export async function imageAt(address: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: address });
  await image.decode();
  return image;
}

function isOpaque(context: CanvasRenderingContext2D): boolean {
  const { data } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  for (let n = 3; n < data.length; n += 4) if (data[n] !== 255) return false;
  return true;
}

export async function pictureOfFile(file: File): Promise<string> {
  const address = await dataUriOf(file);
  const image = await imageAt(address).catch(() => Promise.reject(new Error(`${file.name} is no picture that this browser can show.`)));
  const [width, height] = [image.naturalWidth || 300, image.naturalHeight || 150];
  const scale = LONGEST_SIDE / Math.max(width, height);
  if (/^image\/(png|jpeg)$/.test(file.type) && scale >= 1 && address.length <= MOST_LETTERS) return address;
  for (let factor = file.type === "image/svg+xml" ? scale / 2 : Math.min(scale, 1); ; factor *= 0.7) {
    const context = canvasOf(width * factor, height * factor);
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
    const exact = await encode(context);
    const encoded = exact.length > MOST_LETTERS && isOpaque(context) ? await encode(context, "image/jpeg") : exact;
    if (encoded.length <= MOST_LETTERS) return encoded;
  }
}

/** Black letters on a clear ground, in one of the user's own fonts. */
export function pictureOfText(text: string, family: string): Promise<string> {
  const MARGIN = 4;
  const name = /^[a-z-]+$/.test(family) ? family : JSON.stringify(family);
  const measure = (size: number): [font: string, TextMetrics] => {
    const font = `bold ${size}px ${name}, serif`;
    return [font, Object.assign(canvasOf(1, 1), { font }).measureText(text)];
  };
  const [font, box] = measure(Math.min(320, (100 * 1600) / (measure(100)[1].width || 1)));
  const context = canvasOf(
    box.actualBoundingBoxLeft + box.actualBoundingBoxRight + 2 * MARGIN, box.actualBoundingBoxAscent + box.actualBoundingBoxDescent + 2 * MARGIN);
  context.font = font;
  context.fillText(text, MARGIN + box.actualBoundingBoxLeft, MARGIN + box.actualBoundingBoxAscent);
  return encode(context);
}
