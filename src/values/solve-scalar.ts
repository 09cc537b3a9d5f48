import { isValidDate } from '../support/guards';
import type { Problem } from '../errors/refusal';
import type { Constraint } from '../model/rules';
import type { ScalarKind, TypeRef } from '../model/type-model';
import { entryFor, gatherNeeds } from './gather-needs';
import { Needs, type ValueKind } from './needs';
import { escapePattern } from '../support/escape-pattern';
import { isProblem, kindClash, nothingMeets } from './problems';
import { bigintSource } from './sources/bigint-source';
import { checkedSource } from './sources/checked-source';
import { choiceSource } from './sources/choice-source';
import { dateSource } from './sources/date-source';
import { mappedSource } from './sources/mapped-source';
import { numberSource } from './sources/number-source';
import { textSource } from './text/text-source';
import { NONE, type ValueSource } from './value-source';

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

const SOLVED_EXACTLY = new Set(
  'required notNull isDefined isNotEmpty isString isInt isNumber isDate range min max isPositive stringLength isLength minLength maxLength columnLength'.split(
    ' ',
  ),
);

const NO_ENTITY = Object.freeze({});

/** Tests a value against constraints that need no entity. */
export function passesAll(constraints: readonly Constraint[], value: unknown): boolean {
  try {
    for (const constraint of constraints) if (!constraint.test(value, NO_ENTITY, value)) return false;
    return true;
  } catch {
    return false;
  }
}

/** The source of one value under all the constraints in the tables, or why there can be none. */
export function solveScalar(request: ScalarRequest): ValueSource | Problem {
  const { type, excluded = [] } = request;
  const needs = gatherNeeds(request.constraints);
  const accepts = (value: unknown): boolean => passesAll(needs.known, value) && !excluded.includes(value);
  const source = kindClash(needs) ?? unchecked(request, needs, accepts);
  if (isProblem(source)) return source;

  const checked = checkedSource(source, accepts);
  if (checked.named(1, { now: Date.now() }) !== NONE)
    return {
      ...checked,
      ...(isSolvedExactly(request, needs) && {
        surelyNamed: source.surelyNamed,
        surelyRandom: source.surelyRandom,
      }),
      accepts: (value) => isOfType(type, value) && accepts(value) && hasForm(needs, value),
    };
  if (needs.known.length === 0)
    return { reason: 'its type has no value that is allowed here', fix: 'Widen the type' };
  return nothingMeets(type.kind === 'literals' ? 'value' : type.kind, needs.known, type.kind !== 'string');
}

/** Whether every constraint is one that the sources meet by construction, and is known not to be a namesake. */
function isSolvedExactly({ type, excluded = [] }: ScalarRequest, { known }: Needs): boolean {
  const suits = (constraint: Constraint): boolean =>
    entryFor(constraint)?.kinds?.includes(type.kind as ValueKind) ?? true;
  const isExact = (constraint: Constraint): boolean =>
    (constraint.own || constraint.isBuiltIn === true) &&
    SOLVED_EXACTLY.has(constraint.name) &&
    suits(constraint);
  return (
    type.kind === 'literals' || type.kind === 'boolean' || (excluded.length === 0 && known.every(isExact))
  );
}

function unchecked(
  { type, name, unique }: ScalarRequest,
  needs: Needs,
  accepts: (value: unknown) => boolean,
): ValueSource | Problem {
  switch (type.kind) {
    case 'literals':
      return choiceSource(type.values.filter(accepts));
    case 'boolean':
      return choiceSource([true, false].filter(accepts));
    case 'number':
      return numberSource(needs, unique);
    case 'bigint':
      return bigintSource(needs, unique);
    case 'date':
      return needs.dateUnit
        ? mappedSource(dateSource(needs, needs.dateUnit), (date: Date) => truncated(date, needs))
        : dateSource(needs);
    case 'string':
      return needs.isNumericText ? numericText(needs, unique) : textSource(needs, name, accepts);
    case 'template':
      return textSource(needs, name, accepts, templatePattern(type));
    case 'buffer':
    case 'bytes': {
      const text = textSource(new Needs(), name, () => true) as ValueSource;
      return mappedSource(text, (value: string) =>
        type.kind === 'buffer' ? Buffer.from(value) : Uint8Array.from(new TextEncoder().encode(value)),
      );
    }
  }
}

function numericText(needs: Needs, unique: boolean): ValueSource {
  const numbers = numberSource(needs, unique);
  return { ...mappedSource(numbers, (value: number) => writeNumber(value, needs)), naming: numbers.naming };
}

/** Without what the column would drop, so that dates which differ still do once they are stored. */
export function truncated(date: Date, { dateUnit = 1 }: Needs): Date {
  return new Date(Math.floor(date.getTime() / dateUnit) * dateUnit);
}

/** Written to the column's scale, as a database gives it back. */
export function writeNumber(value: number, { mostDecimalPlaces: places }: Needs): string {
  return places <= 100 ? value.toFixed(places) : String(value);
}

/** A column's form is not tested by its constraint. */
function hasForm({ patterns }: Needs, value: unknown): boolean {
  return (
    patterns.length === 0 ||
    patterns.every(({ by, value: pattern }) => !by.ofColumn || pattern.test(String(value)))
  );
}

function isOfType(type: ScalarType, value: unknown): boolean {
  if (type.kind === 'literals') return type.values.includes(value);
  if (type.kind === 'template') return typeof value === 'string' && templatePattern(type).test(value);
  if (type.kind === 'buffer' || type.kind === 'bytes') return ArrayBuffer.isView(value);
  return type.kind === 'date' ? isValidDate(value) : typeof value === type.kind;
}

function templatePattern({ texts, holes }: Extract<TypeRef, { kind: 'template' }>): RegExp {
  const gaps = holes.map((hole) => (hole === 'number' ? '[1-9]\\d{0,14}' : '[\\s\\S]+'));
  return new RegExp(`^${texts.map((text, index) => escapePattern(text) + (gaps[index] ?? '')).join('')}$`);
}
