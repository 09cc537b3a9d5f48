import type { Problem } from '../../errors/generation-failure';
import { countOf } from '../../errors/show';
import type { Requirements } from '../../model/constraints/requirements';
import type { StringFormat } from '../formats/format';
import type { PatternFailure } from '../../pattern/text-space';
import { labels, nothingMeets, RELAX_ONE } from '../problems';

export const MAX_STRING_LENGTH = 1_000_000;

export function tooLong({ length }: Requirements): Problem | undefined {
  if (length.min <= MAX_STRING_LENGTH) return undefined;
  return {
    code: 'LIMIT_EXCEEDED',
    reason: `${labels([length.minBy])} needs ${countOf(length.min, 'character')}, and the limit is ${countOf(MAX_STRING_LENGTH, 'character')}`,
    fix: 'Lower the minimum',
  };
}

export function unsupportedFormat(
  { formats }: Requirements,
  built: readonly StringFormat[],
): Problem | undefined {
  const index = built.findIndex(({ unsupported }) => unsupported !== undefined);
  if (index < 0) return undefined;
  return {
    reason: `${formats[index]!.by.label()} cannot be met: ${built[index]!.unsupported}`,
    fix: 'Change its arguments',
  };
}

export function patternProblem(
  failed: PatternFailure,
  { patterns, forbiddenPatterns, length }: Requirements,
): Problem {
  const by = [...patterns, ...forbiddenPatterns].map((pattern) => pattern.by);
  if (failed.failure === 'no-match') return nothingMeets('string', by);
  if (failed.failure === 'too-hard') {
    return {
      reason: `the search for a string that meets ${labels(by)} reached its limit`,
      fix: 'Simplify the pattern',
    };
  }
  const { shortest, longest } = failed;
  const [need, allow] = by.length > 1 ? ['need', 'allow'] : ['needs', 'allows'];
  if (by.length > 0 && shortest > length.max) {
    const needed = `${shortest === longest ? '' : 'at least '}${countOf(shortest, 'character')}`;
    return {
      reason: `${labels(by)} ${need} ${needed}, but ${labels([length.maxBy])} allows ${length.max}`,
      fix: RELAX_ONE,
    };
  }
  if (by.length > 0 && longest < length.min) {
    const needed = countOf(length.min, 'character');
    return {
      reason: `${labels([length.minBy])} needs ${needed}, but ${labels(by)} ${allow} ${longest}`,
      fix: RELAX_ONE,
    };
  }
  return nothingMeets(
    'string',
    [...new Set([...by, length.minBy, length.maxBy])].filter((each) => each !== undefined),
  );
}
