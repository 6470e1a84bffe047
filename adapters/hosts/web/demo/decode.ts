/** A file's text by its byte-order mark, or else as UTF-8. Throws where it is neither. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittleEndian = first === 0xff && second === 0xfe;
  const encoding = isLittleEndian
    ? "utf-16le"
    : first === 0xfe && second === 0xff
      ? "utf-16be"
      : "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // Explained below.
  }
  throw new Error("it is not text in UTF-8, or in UTF-16 with a byte-order mark");
}
