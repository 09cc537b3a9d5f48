import { decodeWindows1252 } from './windows-1252';

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // With no byte-order mark, UTF-16 shows by the zero half of a separator or a line break.
  const zero = bytes.indexOf(0);
  if ((first === 0xff && second === 0xfe) || (zero % 2 === 1 && first !== 0xfe))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || zero >= 0) return new TextDecoder('utf-16be').decode(bytes);
  const text = new TextDecoder().decode(bytes);
  // Some sound UTF-8 beside the damage shows that the file is broken, and not in another encoding.
  return !text.includes('\ufffd') || first === 0xef || /[^\0-\x7f\ufffd]/.test(text)
    ? text
    : decodeWindows1252(bytes);
}
