const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const BASE64_START = `${CAPITALS}${CAPITALS.toLowerCase()}0123456789`;

export function toHex(ascii: string): string {
  return encode(ascii, '0123456789abcdef');
}

export function toBase32(ascii: string): string {
  return padded(encode(ascii, `${CAPITALS}234567`), 8);
}

export function toBase64(
  ascii: string,
  { urlSafe, padding }: { urlSafe: boolean; padding: boolean },
): string {
  return padded(encode(ascii, BASE64_START + (urlSafe ? '-_' : '+/')), padding ? 4 : 1);
}

/** Writes the text's bits in an alphabet whose size is a power of two. */
function encode(ascii: string, alphabet: string): string {
  const width = Math.log2(alphabet.length);
  const bits = [...ascii].map((char) => char.charCodeAt(0).toString(2).padStart(8, '0')).join('');
  let encoded = '';
  for (let at = 0; at < bits.length; at += width)
    encoded += alphabet[parseInt(bits.slice(at, at + width).padEnd(width, '0'), 2)];
  return encoded;
}

function padded(text: string, block: number): string {
  return text.padEnd(Math.ceil(text.length / block) * block, '=');
}
