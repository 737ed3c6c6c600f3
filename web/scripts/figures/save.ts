// Hands figures and text to the person as files.

/** Three device pixels to each of the drawing's stay sharp on a projector. */
const PNG_SCALE = 3;
/** Every browser makes a canvas of this side, and of this area. */
const MOST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;

function save(name: string, blob: Blob): void {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveFile(name: string, text: string): void {
  save(name, new Blob([text], { type: name.endsWith(".svg") ? "image/svg+xml" : "application/octet-stream" }));
}

/** Saves an SVG file as a PNG on white. */
export async function savePicture(name: string, svg: string): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode();
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(PNG_SCALE, MOST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  const context = canvas.getContext("2d");
  if (context === null) throw new Error("the browser gave no canvas");
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  save(name, await canvas.convertToBlob());
}
