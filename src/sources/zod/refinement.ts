import type * as Acorn from 'acorn';
import { schemaCheck } from '../../core/model/schemas/schema-check';
import type { SchemaCheck } from '../../core/model/schemas/schema-node';
import { mayStall } from '../../core/pattern/guard';
import { unlessThrown } from '../../core/support/attempt';
import { once } from '../../core/support/cache';
import { sourceText } from '../../core/support/class-source';
import { isRegExp } from '../../core/support/guards';
import { SOURCE } from './internals';

const MAX_CODE_LENGTH = 70;
const MAX_CLUES = 20;

/**
 * A check of which only the user's function is known. `faults` runs it on an input, and counts its issues. `usual` has
 * values that functions of its sort often take.
 */
export function refinement(
  method: string,
  written: unknown,
  faults: (input: unknown) => number,
  usual: readonly unknown[] = [],
): SchemaCheck {
  const code = typeof written === 'function' ? sourceText(written) : '';
  const constants = once(() => constantsIn(code));
  // The function runs its own patterns, so a text that would stall one is kept from it.
  const stalls = (input: unknown): boolean =>
    typeof input === 'string' && constants().some((each) => isRegExp(each) && mayStall(each, input));
  const counted = /\)[*+{]/.test(code) ? (input: unknown) => (stalls(input) ? 1 : faults(input)) : faults;
  return schemaCheck(SOURCE, {
    name: 'custom',
    label: () => `${method}(${shortened(code)})`,
    requires: [{ kind: 'filter', clues: once(() => [...usual, ...constants()]) }],
    isSummary: method !== 'refine',
    faults: counted,
    test: (input: unknown) => counted(input) === 0,
  });
}

function shortened(code: string): string {
  const line = code.replace(/\s+/g, ' ');
  return line.length > MAX_CODE_LENGTH ? `${line.slice(0, MAX_CODE_LENGTH)}…` : line || '…';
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
