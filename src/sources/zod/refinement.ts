import { codeClues, shortCode } from '../../core/model/constraints/code-clues';
import { schemaCheck } from '../../core/model/schemas/schema-check';
import type { SchemaCheck } from '../../core/model/schemas/schema-node';
import { once } from '../../core/support/cache';
import { SOURCE } from './internals';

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
  const { clues, stalls } = codeClues(written);
  const counted = (input: unknown): number => (stalls(input) ? 1 : faults(input));
  return schemaCheck(SOURCE, {
    name: 'custom',
    label: () => `${method}(${shortCode(written)})`,
    requires: [{ kind: 'filter', clues: once(() => [...usual, ...clues()]) }],
    isSummary: method !== 'refine',
    faults: counted,
    test: (input: unknown) => counted(input) === 0,
  });
}
