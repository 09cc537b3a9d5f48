import type * as Acorn from 'acorn';
import { mayStall } from '../../pattern/guard';
import { unlessThrown } from '../../support/attempt';
import { once } from '../../support/cache';
import { sourceText } from '../../support/class-source';
import { isRegExp } from '../../support/guards';

const MAX_CODE_LENGTH = 70;
const MAX_CLUES = 20;

/** What the code of a user's check shows of the values that it takes. */
export interface CodeClues {
  readonly clues: () => unknown[];
  /** The function runs its own patterns, so a text that would stall one must be kept from it. */
  readonly stalls: (input: unknown) => boolean;
}

export function codeClues(written: unknown): CodeClues {
  const code = codeOf(written);
  const clues = once(() => constantsIn(code));
  const repeatsGroup = /\)[*+{]/.test(code);
  return {
    clues,
    stalls: (input) =>
      repeatsGroup &&
      typeof input === 'string' &&
      clues().some((each) => isRegExp(each) && mayStall(each, input)),
  };
}

/** The start of a function's code, for a label. */
export function shortCode(written: unknown): string {
  const line = codeOf(written).replace(/\s+/g, ' ');
  return line.length > MAX_CODE_LENGTH ? `${line.slice(0, MAX_CODE_LENGTH)}…` : line || '…';
}

function codeOf(written: unknown): string {
  return typeof written === 'function' ? sourceText(written) : '';
}

/** The strings, numbers and patterns that a function spells out are the best hint at what it takes. */
function constantsIn(code: string): unknown[] {
  if (code === '') return [];
  const { tokenizer, tokTypes } = require('acorn') as typeof Acorn;
  const tokens = unlessThrown(() => [...tokenizer(code, { ecmaVersion: 'latest' })]) ?? [];
  const constants = tokens.flatMap((token): unknown[] => {
    const { value } = token as unknown as { readonly value: unknown };
    if (token.type === tokTypes.num) return [value, -(value as number)];
    if (token.type === tokTypes.string || token.type === tokTypes.template) return [value];
    if (token.type !== tokTypes.regexp) return [];
    const { pattern, flags } = value as { readonly pattern: string; readonly flags: string };
    return [new RegExp(pattern, flags.replace(/[gy]/g, ''))];
  });
  return [...new Set(constants)].slice(0, MAX_CLUES);
}
