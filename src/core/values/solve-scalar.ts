import type { Problem } from '../errors/generation-failure';
import { cluesIn, type Constraint, isMetBy } from '../model/constraints/constraint';
import type { Requirement } from '../model/constraints/requirement';
import { Requirements } from '../model/constraints/requirements';
import type { Hole, ScalarKind, TypeRef } from '../model/type-model';
import { matchesPattern } from '../pattern/guard';
import { escapePattern } from '../support/escape-pattern';
import { isValidDate } from '../support/guards';
import { DAY } from '../support/time';
import { passesAll } from '../validate/check-property';
import { checkedGenerator } from './generators/checked-generator';
import { choiceGenerator } from './generators/choice-generator';
import { dateGenerator } from './generators/date-generator';
import { mappedGenerator } from './generators/mapped-generator';
import { numberGenerator } from './generators/number-generator';
import { guessingGenerator } from './guesses/on-demand';
import { bigintGenerator } from './on-demand';
import { isProblem, kindClash, nothingMeets } from './problems';
import { textGenerator } from './text/text-generator';
import { NONE, type ValueGenerator } from './value-generator';

export type ScalarType = Extract<TypeRef, { kind: ScalarKind | 'literals' | 'template' }>;

export interface ScalarRequest {
  readonly type: ScalarType;
  /** The property's name, which strings are named after. */
  readonly name: string;
  readonly constraints: readonly Constraint[];
  readonly unique: boolean;
  /** Values that the collection around it may not hold. */
  readonly excluded?: readonly unknown[];
}

/** The requirements that the generators' `surely` methods meet by construction. */
const MET_BY_CONSTRUCTION: readonly Requirement['kind'][] = [
  'present',
  'length',
  'range',
  'decimalPlaces',
  'fractional',
];

/** The kinds that have more values than their generators list. */
const OPEN_KINDS: readonly string[] = ['string', 'number', 'bigint', 'date'];

/** The cased ones keep to ASCII, where a letter's case is plain. */
const HOLES: Readonly<Record<Hole, string>> = {
  string: '[\\s\\S]+',
  number: '[1-9]\\d{0,14}',
  uppercase: '[ -`{-~]+',
  lowercase: '[ -@[-~]+',
  capitalized: '[ -`{-~][\\s\\S]*',
  uncapitalized: '[ -@[-~][\\s\\S]*',
};

/** The generator of one value under all the constraints that have requirements, or why there can be none. */
export function solveScalar(request: ScalarRequest): ValueGenerator | Problem {
  const { type, excluded = [] } = request;
  const requirements = Requirements.of(request.constraints);
  const accepts = (value: unknown): boolean =>
    passesAll(requirements.known, value) && !excluded.includes(value);
  const generator = kindClash(requirements) ?? candidatesFor(request, requirements, accepts);
  if (isProblem(generator)) return generator;

  const checked = checkedGenerator(generator, accepts);
  if (checked.named(1, { now: Date.now() }) !== NONE) {
    const isExact = isSolvedExactly(request, requirements);
    return Object.assign(checked, {
      surelyNamed: isExact ? generator.surelyNamed : undefined,
      surelyRandom: isExact ? generator.surelyRandom : undefined,
      isClosed: !OPEN_KINDS.includes(type.kind),
      accepts: (value: unknown) => isOfType(type, value) && accepts(value) && hasForm(requirements, value),
    });
  }

  if (requirements.known.length === 0)
    return { reason: 'its type has no value that is allowed here', fix: 'Widen the type' };
  return nothingMeets(
    type.kind === 'literals' ? 'value' : type.kind,
    requirements.known,
    type.kind !== 'string',
  );
}

function isSolvedExactly({ type: { kind }, excluded = [] }: ScalarRequest, { known }: Requirements): boolean {
  if (kind === 'literals' || kind === 'boolean') return true;
  return excluded.length === 0 && known.every((constraint) => isMetBy(constraint, kind, MET_BY_CONSTRUCTION));
}

/** A constraint that only has clues is left out of the solving, and is offered guesses beside the usual values. */
function candidatesFor(
  request: ScalarRequest,
  requirements: Requirements,
  accepts: (value: unknown) => boolean,
): ValueGenerator | Problem {
  const clues = cluesIn(requirements.known);
  if (clues === undefined || !OPEN_KINDS.includes(request.type.kind))
    return unchecked(request, requirements, accepts);
  const solved = requirements.known.filter((each) => cluesIn([each]) === undefined);
  const usual = unchecked(request, requirements, (value) => passesAll(solved, value));
  return isProblem(usual)
    ? usual
    : guessingGenerator(usual, { name: request.name, clues, requirements, accepts });
}

function unchecked(
  { type, name, unique }: ScalarRequest,
  requirements: Requirements,
  accepts: (value: unknown) => boolean,
): ValueGenerator | Problem {
  switch (type.kind) {
    case 'literals':
      return choiceGenerator(type.values.filter(accepts));
    case 'boolean':
      return choiceGenerator([true, false].filter(accepts));
    case 'number':
      return numberGenerator(requirements, unique);
    case 'bigint':
      return bigintGenerator(requirements, unique);
    case 'date':
      return requirements.dateUnit
        ? mappedGenerator(dateGenerator(requirements, requirements.dateUnit), (date: Date) =>
            truncated(date, requirements),
          )
        : dateGenerator(requirements);
    case 'string':
      return requirements.numericText
        ? numericText(requirements, unique)
        : textGenerator(requirements, name, accepts);
    case 'template':
      return textGenerator(requirements, name, accepts, templatePattern(type));
    case 'buffer':
    case 'bytes': {
      const text = textGenerator(new Requirements([]), name, () => true) as ValueGenerator;
      return mappedGenerator(text, (value: string) =>
        type.kind === 'buffer' ? Buffer.from(value) : Uint8Array.from(new TextEncoder().encode(value)),
      );
    }
  }
}

function numericText(requirements: Requirements, unique: boolean): ValueGenerator {
  const numbers = numberGenerator(requirements, unique);
  return {
    ...mappedGenerator(numbers, (value: number) => writeNumber(value, requirements)),
    naming: numbers.naming,
  };
}

/** Rounds down to the column's unit, so that distinct dates stay distinct once they are stored. */
export function truncated(date: Date, { dateUnit = 1 }: Requirements): Date {
  return new Date(Math.floor(date.getTime() / dateUnit) * dateUnit);
}

/** Written to the column's scale, as a database gives it back. */
export function writeNumber(value: number, { mostDecimalPlaces: places }: Requirements): string {
  return places <= 100 ? value.toFixed(places) : String(value);
}

/** A column takes other forms than the one that it keeps, so its constraint does not test the form. That is done here. */
function hasForm({ patterns, dateUnit }: Requirements, value: unknown): boolean {
  if (dateUnit === DAY && typeof value === 'string' && !/^\d{4}-\d\d-\d\d$/.test(value)) return false;
  return (
    patterns.length === 0 ||
    patterns.every(
      ({ by, value: pattern }) => by.enforcedBy !== 'database' || matchesPattern(pattern, String(value)),
    )
  );
}

function isOfType(type: ScalarType, value: unknown): boolean {
  if (type.kind === 'literals') return type.values.includes(value);
  if (type.kind === 'template') return typeof value === 'string' && templatePattern(type).test(value);
  if (type.kind === 'buffer' || type.kind === 'bytes') return ArrayBuffer.isView(value);
  return type.kind === 'date' ? isValidDate(value) : typeof value === type.kind;
}

function templatePattern({ texts, holes }: Extract<TypeRef, { kind: 'template' }>): RegExp {
  const gaps = holes.map((hole) => HOLES[hole]);
  return new RegExp(`^${texts.map((text, index) => escapePattern(text) + (gaps[index] ?? '')).join('')}$`);
}
