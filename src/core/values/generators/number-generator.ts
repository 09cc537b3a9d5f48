import type { Requirements } from '../../model/constraints/requirements';
import { type DecimalGrid, decimalGrid } from '../../random/decimal-grid';
import { once } from '../../support/cache';
import { leastCommonMultiple, placesIn } from '../../support/numbers';
import { type Edge, NONE, type ValueGenerator } from '../value-generator';
import { choiceGenerator } from './choice-generator';
import { openEnds, WholeRange } from './whole-range';

const MAX_PLACES = 300;
const USUAL_PLACES = 2;

/** The numbers in range that have a given number of decimal places. */
interface Precision {
  readonly places: number;
  /** The distance between them, counted in the last place. */
  readonly step: number;
  readonly grid: DecimalGrid;
  readonly range: WholeRange;
}

/** Whole numbers wherever they fit. Fractions come in when none does, or when the constraints ask for them. */
export function numberGenerator(requirements: Requirements, unique: boolean): ValueGenerator {
  const [min, max] = [Number(requirements.range.min), Number(requirements.range.max)];
  const { multipleOf } = requirements;
  const withPlaces = (places: number): Precision => {
    const step =
      multipleOf === undefined
        ? 1
        : Math.round(leastCommonMultiple(multipleOf, Number(`1e-${places}`)) * 10 ** places);
    const grid = decimalGrid(min, max, places, step);
    return { places, step, grid, range: new WholeRange(grid.first, grid.last, openEnds(requirements.range)) };
  };
  const mostPlaces = Math.min(requirements.mostDecimalPlaces, MAX_PLACES);
  let coarsest = withPlaces(0);
  while (coarsest.range.size === 0 && coarsest.places < mostPlaces && min <= max)
    coarsest = withPlaces(coarsest.places + 1);
  if (!(coarsest.range.size > 0))
    return {
      ...choiceGenerator(min <= max ? [min, max].filter(Number.isFinite) : []),
      surelyRandom: undefined,
    };

  const boundPlaces = Math.max(...[min, max].map(placesIn));
  const statedPlaces = requirements.mostDecimalPlaces < Infinity ? Math.min(mostPlaces, 6) : undefined;
  const narrow = coarsest.places > 0 || (max - min <= 1 && !unique);
  const usualPlaces =
    statedPlaces ?? (narrow ? coarsest.places + USUAL_PLACES : boundPlaces > 0 ? USUAL_PLACES : 0);
  const usual =
    (isExact(withPlaces(usualPlaces)) || openEnds(requirements.range).above) && usualPlaces > coarsest.places
      ? withPlaces(usualPlaces)
      : coarsest;

  const precisions = once(() => {
    const all = [coarsest];
    const lastPlaces = requirements.fractional || usual.places > 0 ? mostPlaces : 0;
    let finest = coarsest;
    while (finest.places < lastPlaces && finest.range.size < 2 ** 40 && isExact(finest)) {
      finest = withPlaces(finest.places + 1);
      all.push(finest);
    }
    return all;
  });

  const isWhole = coarsest.places === 0 && coarsest.step === 1 && isExact(coarsest);
  const { range: whole } = coarsest;
  const { moved } = whole;

  return {
    naming: 'counted',
    surelyNamed: isWhole ? moved : undefined,
    surelyRandom: isWhole && usual === coarsest ? (stream) => whole.random(stream, unique) : undefined,
    isIdentity: min <= 1 && max >= 2 ** 31 - 1 && coarsest.step === 1,
    named: (count) => coarsest.grid.at(moved(count)),
    size: () => precisions().reduce((total, { range }) => total + range.size, 0),
    random: (stream) => usual.grid.at(usual.range.random(stream, unique, 10 ** usual.places / usual.step)),
    nth: (index) => {
      for (const { grid, range } of precisions()) {
        const step = range.nth(index);
        if (step !== NONE) return grid.at(step);
        index -= range.size;
      }
      return NONE;
    },
    edges: () => {
      const finest = withPlaces(Math.min(mostPlaces, Math.max(usual.places, boundPlaces)));
      return rangeEdges(finest.range).map(({ label, value }) => ({ label, value: finest.grid.at(value) }));
    },
  };
}

export function rangeEdges<T>({ first, last }: { readonly first: T; readonly last: T }): Edge<T>[] {
  const edges = [
    { label: 'least', value: first },
    { label: 'greatest', value: last },
  ];
  return edges.filter(({ value }) => value !== Infinity && value !== -Infinity);
}

function isExact({ range }: Precision): boolean {
  return [range.first, range.last].every((end) => !Number.isFinite(end) || Math.abs(end) < 1e15);
}
