import fc from 'fast-check';
import { textLength } from '../../../src/core/support/text-length';
import { firstMembers, isValid, samples, solve } from './support/spaces';
import { shortText, witnessedProblem } from './support/witnessed-problem';

const RUNS = Number(process.env.PATTERN_RUNS ?? 200);

test('random patterns built around a witness give only valid strings, and under 1% are refused', () => {
  let refusals = 0;
  const property = fc.property(witnessedProblem, fc.array(shortText, { maxLength: 4 }), (problem, others) => {
    const space = solve(problem);
    if ('failure' in space) {
      refusals++;
      return;
    }

    const numbered = firstMembers(space, 12);
    const shortest = space.ofLength(space.shortest)!;
    const made = [space.near('name'), shortest, ...samples(space, 5), ...numbered];
    expect(made.filter((text) => !isValid(problem, text))).toEqual([]);
    expect(textLength(shortest)).toBe(space.shortest);
    expect(numbered.length).toBeGreaterThan(0);
    expect(new Set(numbered).size).toBe(numbered.length);

    const nearMisses = [problem.witness, ...made.slice(0, 3)].flatMap((text) => [
      text,
      text.toUpperCase(),
      [...text].slice(1).join(''),
      `${text}a`,
    ]);
    const disputed = [...others, ...nearMisses].filter((text) => space.has(text) !== isValid(problem, text));
    // With backreferences `has` may give up, and then says no. That counts as a refusal; a wrong yes never does.
    const mayGiveUp = problem.patterns.some(({ source }) => /\\[1-9k]/.test(source));
    expect(disputed.filter((text) => !mayGiveUp || space.has(text))).toEqual([]);
    if (disputed.length > 0) refusals++;
  });

  fc.assert(property, { seed: 20, numRuns: RUNS });
  if (process.env.PATTERN_RUNS) console.log(`${refusals} of ${RUNS} refused`);
  expect(refusals / RUNS).toBeLessThan(0.01);
});
