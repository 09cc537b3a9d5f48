/** The characters from 0x80 to 0x9f. The rest are those of Latin-1. */
const SPECIALS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Some versions of Node's TextDecoder take this encoding for Latin-1, and lose the euro sign. */
export function decodeWindows1252(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => SPECIALS[byte - 0x80] ?? String.fromCharCode(byte)).join('');
}
