// Base64 and compression, for the module and for links.

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}

/** In the alphabet that an address may have. */
export function toBase64(bytes: Uint8Array): string {
  const characters = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(characters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Fails if more than `mostBytes` come out. */
export async function through(stream: GenericTransformStream, input: BlobPart, mostBytes = Infinity): Promise<ArrayBuffer> {
  const reader = new Blob([input]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const pieces: BlobPart[] = [];
  for (let size = 0, read = await reader.read(); !read.done; read = await reader.read()) {
    if ((size += read.value.length) > mostBytes) throw new Error("it is too large");
    pieces.push(read.value);
  }
  return new Blob(pieces).arrayBuffer();
}
