/** The codes of a PNG as they are stored, since the shader decodes and filters them itself. */
function decodePicture(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return createImageBitmap(new Blob([bytes]), { colorSpaceConversion: "none" });
}
