import type { StringFormat } from '../../format';
import { fromNumber, zeroPadded } from '../../naming';
import { maskShape } from '../mask';

const BECH32_ALPHABET = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';
const BECH32_GENERATORS = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];
const BECH32 = `[${BECH32_ALPHABET}]`;
const CHECK_LENGTH = 6;

/** The checksum of BIP 173. The validator does not look at it, but a wallet library would. */
function finishBech32(draft: string): string {
  const network = [...draft.slice(0, 2)].map((char) => char.charCodeAt(0));
  const data = [...draft.slice(3)].map((char) => BECH32_ALPHABET.indexOf(char));
  const values = [...network.map((code) => code >> 5), 0, ...network.map((code) => code & 31), ...data];
  const remainder = values.reduce(
    (state, value) =>
      BECH32_GENERATORS.reduce(
        (next, generator, bit) => ((state >> (25 + bit)) & 1 ? next ^ generator : next),
        ((state & 0x1ffffff) << 5) ^ value,
      ),
    1,
  );
  const check = [25, 20, 15, 10, 5, 0].map((shift) => BECH32_ALPHABET[((remainder ^ 1) >> shift) & 31]);
  return draft.slice(0, -CHECK_LENGTH) + check.join('');
}

export function bitcoinAddress(): StringFormat {
  // q is zero: this is the address of no key.
  const named = finishBech32('bc1'.padEnd(42, 'q'));
  return {
    named: () => named,
    shapes: [maskShape(`bc1q${BECH32}{32}q{${CHECK_LENGTH}}`, finishBech32)],
    fallbacks: [
      maskShape(`tb1q${BECH32}{32}q{${CHECK_LENGTH}}`, finishBech32),
      // These have the look of an address, and no checksum.
      maskShape('[13][1-9A-HJ-NP-Za-km-z]{25,39}'),
      maskShape(`(bc|tb)1p?${BECH32}{39,58}`),
      maskShape('[2m][1-9A-HJ-NP-Za-km-z]{25,39}'),
    ],
  };
}

export function ethereumAddress(): StringFormat {
  return {
    ...fromNumber((number) => `0x${zeroPadded(number, 40)}`),
    // Mixed case would claim a checksum.
    shapes: [maskShape('0x[0-9a-f]{40}')],
    fallbacks: [maskShape('0[xX][0-9A-F]{40}'), maskShape('0[xX][0-9a-fA-F]{40}')],
  };
}
