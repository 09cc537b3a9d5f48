import type { Problem } from '../../errors/generation-failure';
import type { Requirements } from '../../model/constraints/requirements';
import { once } from '../../support/cache';
import type { StringFormat } from '../formats/format';
import { buildFormat } from '../on-demand';
import { solvePatterns } from '../../pattern/on-demand';
import type { LengthRange } from '../../pattern/text-space';
import { crossedBounds, nothingMeets } from '../problems';
import { dateGenerator } from '../generators/date-generator';
import { mappedGenerator } from '../generators/mapped-generator';
import { type Edge, NONE, type ValueGenerator } from '../value-generator';
import { fitText, randomWord } from './fit-text';
import { ShapedText } from './shaped-text';
import { MAX_STRING_LENGTH, patternProblem, tooLong, unsupportedFormat } from './text-problems';

const MAX_DIGITS = 15;

/** Strings named after their property, under every length, pattern and format at once. */
export function textGenerator(
  requirements: Requirements,
  name: string,
  meetsConstraints: (value: unknown) => boolean,
  template?: RegExp,
): ValueGenerator | Problem {
  const { formats, patterns, forbiddenPatterns, length } = requirements;
  const isPlain = !template && formats.length + patterns.length + forbiddenPatterns.length === 0;
  const range = { min: Math.ceil(length.min), max: Math.floor(length.max) };
  const named =
    isPlain && range.min <= Math.min(range.max, MAX_STRING_LENGTH) ? fitText(name, range) : undefined;
  const solve = (): ValueGenerator | Problem =>
    solveText(requirements, range, name, meetsConstraints, template);
  return named !== undefined && meetsConstraints(named)
    ? plainTextGenerator(named, range, once(solve as () => ValueGenerator))
    : solve();
}

/** Most strings only need a name, or random letters. The rest is solved if it is ever asked for. */
function plainTextGenerator(
  named: string,
  length: LengthRange,
  solved: () => ValueGenerator,
): ValueGenerator {
  const random: ValueGenerator['random'] = (stream) => randomWord(stream, length);
  return {
    naming: 'constant',
    size: () => solved().size(),
    named: () => named,
    random,
    surelyRandom: random,
    nth: (index, clock) => solved().nth(index, clock),
    edges: (clock) => solved().edges(clock),
  };
}

function solveText(
  requirements: Requirements,
  length: LengthRange,
  name: string,
  meetsConstraints: (value: unknown) => boolean,
  template?: RegExp,
): ValueGenerator | Problem {
  const formats = requirements.formats.map(({ value }) => buildFormat(value));
  const problem =
    crossedBounds(requirements.length, 'character') ??
    tooLong(requirements) ??
    unsupportedFormat(requirements, formats);
  if (problem) return problem;

  const patterns = [...requirements.patterns.map(({ value }) => value), ...(template ? [template] : [])];
  const forbidden = requirements.forbiddenPatterns.map(({ value }) => value);

  const matching =
    patterns.length + forbidden.length > 0 ? solvePatterns(patterns, length, forbidden) : undefined;
  if (matching && 'failure' in matching) return patternProblem(matching, requirements);
  const accepts = (text: string): boolean => (matching?.has(text) ?? true) && meetsConstraints(text);

  const dated = datedText(formats, accepts);
  if (dated) return dated;

  const hints = formats.flatMap((format) => format.named?.(name) ?? []);
  const shaped = new ShapedText({ hint: hints[0] ?? name, patterns, forbidden, length, formats, accepts });
  const isPlain = matching === undefined && formats.length === 0;
  const direct = isPlain ? [fitText(name, length)] : hints;
  const named = direct.find(accepts) ?? shaped.first()?.example;
  if (named === undefined) return nothingMeets('string', requirements.known, false);

  const suffixed = (number: number): string => fitText(isPlain ? name : named, length, String(number));
  const nameEnd = named.toLowerCase().indexOf(name.toLowerCase()) + name.length;
  const numberings = [
    ...formats.flatMap(({ numbered }) =>
      numbered ? [(number: number): string => numbered(name, number)] : [],
    ),
    // A suffix would only spoil a format that has no place for one, or a pattern that the name is no part of.
    ...(isPlain || (hints.length === 0 && startAlike(named, name)) ? [suffixed] : []),
    ...(nameEnd >= name.length
      ? [(number: number): string => named.slice(0, nameEnd) + number + named.slice(nameEnd)]
      : []),
  ];
  const numbered = once(() => numberings.find((numbering) => accepts(numbering(1))) ?? suffixed);
  const numberedCount = once(() =>
    numberings.includes(numbered()) ? countNumbered(numbered(), accepts) : 0,
  );

  return {
    naming: 'constant',
    size: () => (numberedCount() >= 10 ** MAX_DIGITS - 1 ? Infinity : numberedCount() + shaped.size()),
    named: () => named,
    surelyRandom: isPlain ? (stream) => randomWord(stream, length) : undefined,
    random: (stream) => (isPlain ? randomWord(stream, length) : (shaped.sample(stream) ?? NONE)),
    nth: (index) =>
      index < numberedCount() ? numbered()(index + 1) : (shaped.nth(index - numberedCount()) ?? NONE),
    edges: () =>
      isPlain ? plainEdges(name, length) : shapedEdges(shaped, length, formats.length > 0, accepts),
  };
}

/** Dates in text form follow the clock as dates do. */
function datedText(
  formats: readonly StringFormat[],
  accepts: (text: string) => boolean,
): ValueGenerator | undefined {
  const renderings = formats.flatMap(({ dates = [] }) => dates);
  const trials = [new Date('2001-02-03T04:05:06.007Z'), new Date('2030-12-28T23:59:48.990Z')];
  const rendering = renderings.find(({ render }) => trials.every((date) => accepts(render(date))));
  return (
    rendering &&
    mappedGenerator(dateGenerator({ earliest: [], latest: [] }, rendering.unit), rendering.render)
  );
}

function startAlike(text: string, name: string): boolean {
  return text.slice(0, 1).toLowerCase() === name.slice(0, 1).toLowerCase();
}

function countNumbered(numbered: (number: number) => string, accepts: (text: string) => boolean): number {
  let digits = 0;
  while (
    digits < MAX_DIGITS &&
    [10 ** digits, 10 ** (digits + 1) - 1].every((number) => accepts(numbered(number)))
  )
    digits++;
  return 10 ** digits - 1;
}

function plainEdges(name: string, { min, max }: LengthRange): Edge[] {
  const shortest = { label: 'shortest', value: fitText(name, { min, max: min }) };
  return max <= MAX_STRING_LENGTH
    ? [shortest, { label: 'longest', value: fitText(name, { min: max, max }) }]
    : [shortest];
}

/** A format's own least and greatest lengths are not known, so only stated bounds count as its edges. */
function shapedEdges(
  shaped: ShapedText,
  length: LengthRange,
  hasFormat: boolean,
  accepts: (text: string) => boolean,
): Edge[] {
  const extreme = (end: 'shortest' | 'longest', bound: number): Edge[] => {
    let best: string | undefined;
    for (const { space, finish } of shaped.shapes()) {
      const text = space[end] <= MAX_STRING_LENGTH ? finish(space.ofLength(space[end])) : undefined;
      if (text === undefined || !accepts(text)) continue;
      if (best === undefined || (end === 'shortest' ? text.length < best.length : text.length > best.length))
        best = text;
      if (space[end] === bound) break;
    }
    return best === undefined ? [] : [{ label: end, value: best }];
  };
  return [
    ...(hasFormat && length.min <= 1 ? [] : extreme('shortest', length.min)),
    ...(hasFormat && length.max === Infinity ? [] : extreme('longest', length.max)),
  ];
}
