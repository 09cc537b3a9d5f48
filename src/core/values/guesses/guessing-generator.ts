import type { Requirements } from '../../model/constraints/requirements';
import { Stream } from '../../random/stream';
import { once } from '../../support/cache';
import { isDate, isRegExp } from '../../support/guards';
import { solvePatterns } from '../../pattern/on-demand';
import { type Clock, NONE, type ValueGenerator } from '../value-generator';
import { guessDates } from './guess-dates';
import { guessesLike } from './guesses';

const ORDINARY_VALUES = 200;
const SAMPLES = 200;
const DRAWS = 8;
const MAX_TEXTS = 6;

export interface GuessRequest {
  readonly name: string;
  readonly clues: () => unknown[];
  readonly requirements: Requirements;
  readonly accepts: (value: unknown) => boolean;
}

/** A generator that has guesses among its values, for a constraint of which only the test is known. */
export function guessingGenerator(usual: ValueGenerator, request: GuessRequest): ValueGenerator {
  const { name, requirements, accepts } = request;
  const clues = once(request.clues);
  const guessesAt = (clock: Clock): unknown[] => {
    const [example, stream] = [usual.named(1, clock), new Stream().restart(0)];
    const ordinary = Array.from({ length: ORDINARY_VALUES }, (_, index) => usual.nth(index, clock));
    const guesses = [
      ...(typeof example === 'string'
        ? clues().filter((clue) => typeof clue === 'string' && clue !== '')
        : []),
      ...guessesLike(example, { name, now: clock.now, siblings: [], args: clues() }, ordinary),
      ...around(example, clues(), requirements),
      ...usual.edges(clock).map(({ value }) => value),
      ...Array.from({ length: SAMPLES }, () => usual.random(stream, clock)),
    ];
    return [...new Set(guesses)].filter((value) => value !== NONE);
  };
  const random: ValueGenerator['random'] = (stream, clock) => {
    let example: unknown;
    for (let draw = 0; draw < DRAWS; draw++)
      if (accepts((example = usual.random(stream, clock)))) return example;
    const dates = isDate(example) ? guessDates([], clock.now) : [];
    const digits = typeof example === 'string' ? [String(stream.integer(1, 9999))] : [];
    const taken = [...around(example, clues(), requirements), ...dates, ...digits].filter(accepts);
    return taken.length > 0 ? taken[stream.below(taken.length)] : NONE;
  };
  const lasting = once(() => guessesAt({ now: Date.now() }));
  // Dates follow the clock, so theirs are only kept while it stands still.
  let dated: { readonly now: number; readonly guesses: unknown[] } | undefined;
  const guessesFor = (clock: Clock): unknown[] => {
    if (usual.naming !== 'fresh') return lasting();
    if (dated?.now !== clock.now) dated = { now: clock.now, guesses: guessesAt(clock) };
    return dated.guesses;
  };
  return {
    naming: usual.naming,
    size: () => usual.size() + lasting().length,
    named: (count, clock) => usual.named(count, clock),
    random,
    nth: (index, clock) => {
      const guesses = guessesFor(clock);
      if (index >= guesses.length) return usual.nth(index - guesses.length + ORDINARY_VALUES, clock);
      const guess = guesses[index];
      return isDate(guess) ? new Date(guess.getTime()) : guess;
    },
    edges: (clock) => usual.edges(clock),
  };
}

/** Values that are made of an ordinary one and the clues. */
function around(example: unknown, clues: readonly unknown[], requirements: Requirements): unknown[] {
  if (typeof example === 'string') return textsAround(example, clues, requirements);
  if (typeof example !== 'number') return [];
  const numbers = clues.filter((clue) => typeof clue === 'number');
  return [example + 0.5, ...numbers.flatMap((clue) => [clue + example, clue - example, clue * example])];
}

/** Strings that match the patterns among the clues, or hold their texts, and meet the known constraints too. */
function textsAround(
  example: string,
  clues: readonly unknown[],
  { patterns, length }: Requirements,
): string[] {
  const hinted = clues.filter(isRegExp);
  const texts = clues.filter((clue) => typeof clue === 'string').slice(0, MAX_TEXTS);
  const known = patterns.map(({ value }) => value);
  const matches = [hinted, ...hinted.map((pattern) => [pattern])].flatMap((wanted) => {
    const space = wanted.length > 0 ? solvePatterns([...known, ...wanted], length) : undefined;
    return space === undefined || 'failure' in space ? [] : [space.near(example)];
  });
  return [
    ...matches,
    ...texts.flatMap((text) => [text + example, example + text, text + example.slice(text.length)]),
    ...texts.flatMap((start) => texts.map((end) => start + example + end)),
  ];
}
