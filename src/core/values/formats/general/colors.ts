import type { FormatOptions } from '../../../model/constraints/format-name';
import type { FormatTable, StringFormat } from '../format';
import { zeroPadded } from '../naming';
import { shape, upTo } from '../shapes';

const OPACITY = '(?:0?\\.\\d\\d?|[01](?:\\.0)?)';
const AMOUNT = '[+-]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)';

function rgb({ allowsPercent = true }: FormatOptions): StringFormat {
  const three = (channel: string): string => `${channel},${channel},${channel}`;
  const [bytes, shares] = [three(upTo(255)), three(`${upTo(100)}%`)];
  return {
    named: () => 'rgb(51,102,153)',
    shapes: [shape(`rgb\\(${bytes}\\)`)],
    fallbacks: [
      shape(`rgba\\(${bytes},${OPACITY}\\)`),
      ...(allowsPercent ? [shape(`rgb\\(${shares}\\)|rgba\\(${shares},${OPACITY}\\)`)] : []),
    ],
  };
}

function hsl(): StringFormat {
  const [hue, share] = [upTo(359), `${upTo(100)}%`];
  const angle = `${AMOUNT}(?:deg|grad|rad|turn)?`;
  return {
    named: () => 'hsl(210,50%,40%)',
    shapes: [shape(`hsl\\(${hue},${share},${share}\\)`)],
    fallbacks: [
      shape(`hsl\\(${hue}, ${share}, ${share}\\)`),
      shape(`hsla\\(${hue}, ?${share}, ?${share}, ?${OPACITY}\\)`),
      shape(`hsla?\\(${angle}(?:, ?${AMOUNT}%){2}(?:, ?${AMOUNT}%?)?\\)`, 'i'),
      shape(`hsla?\\(${angle}(?: ${AMOUNT}%){2}(?: / ${AMOUNT}%?)?\\)`, 'i'),
    ],
  };
}

/** The three named values are the same blue. */
export const COLOR_FORMATS = {
  hexColor: () => {
    const digits = '(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})';
    return {
      named: () => '#336699',
      numbered: (_, number) => `#${zeroPadded(number, 6, 16)}`,
      shapes: [shape('#[0-9a-f]{6}')],
      fallbacks: [shape(`#${digits}`), shape(`#${digits}`, 'i'), shape(digits, 'i')],
    };
  },
  rgbColor: rgb,
  hslColor: hsl,
} satisfies FormatTable;
