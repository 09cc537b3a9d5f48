import type { Constraint } from '../../core/model/constraints/constraint';
import { documented } from '../../core/model/constraints/documented';
import type { FormatName } from '../../core/model/constraints/format-name';
import type { Requirement } from '../../core/model/constraints/requirement';
import type { Facts, PropertyFacts } from '../../core/model/source';
import { checkConstraint } from '../../core/model/sql/entity-checks';
import type { UniqueGroup } from '../../core/model/table-model';
import { once } from '../../core/support/cache';
import { columnsOf, conjunctsOf, type RowCheck } from '../../core/model/sql/expression';
import { sql } from '../../core/model/sql/on-demand';
import type { SubjectColumn, TableSubject } from '../../core/model/sql/table-subject';
import { UNKNOWN } from '../../core/model/type-model';
import { isAbsent } from '../../core/support/guards';
import { SOURCE } from './source-name';

const CODES: readonly (readonly [names: RegExp, length: number, format: FormatName])[] = [
  [/country$/i, 2, 'countryAlpha2'],
  [/country$/i, 3, 'countryAlpha3'],
  [/lang(uage)?$/i, 2, 'languageCode'],
];
const OTHER: PropertyFacts = { declaredType: { type: UNKNOWN, source: SOURCE }, nullable: true };

/** With a database, what concerns several columns or several rows is left to seeding. */
export function tableFacts(subject: TableSubject): Facts {
  const { alone, checks } = subject;
  const group = (kind: UniqueGroup['kind'], properties: readonly string[]): UniqueGroup[] =>
    properties.length > 0 ? [{ kind, properties, scope: subject, source: SOURCE, isMapped: true }] : [];
  return {
    ...(alone && { checks: () => checks, classConstraints: once(() => checks.map(checkConstraint)) }),
    name: subject.name,
    class: subject.rowClass,
    shape: () => ({
      open: subject.rowClass !== undefined,
      properties: new Map([
        ...subject.others.map((name): [string, PropertyFacts] => [name, OTHER]),
        ...subject.columns.map((each): [string, PropertyFacts] => [
          each.property,
          factsOf(each, subject.checks),
        ]),
      ]),
    }),
    propertyConstraints: () =>
      subject.columns.map(({ property, values, holds }) => [
        property,
        { constraints: holds?.kind === 'made' ? [] : values.constraints.map(orNull) },
      ]),
    uniqueGroups: () => [
      ...group('key', alone?.key ?? []),
      ...subject.columns.flatMap(({ property, isUnique }) => group('unique', isUnique ? [property] : [])),
      ...(alone?.uniques ?? []).flatMap((properties) => group('unique', properties)),
    ],
  };
}

function factsOf(column: SubjectColumn, checks: readonly RowCheck[]): PropertyFacts {
  return {
    declaredType: { type: column.holds ?? column.values.holds, source: SOURCE },
    nullable: column.nullable,
    isTypeCertain: true,
    documented: column.isConverted
      ? []
      : [
          ...checks.flatMap((check) => guidanceFrom(check, column)),
          ...codeFor(column),
          ...usualRange(column),
        ],
  };
}

/** What a CHECK asks of this column alone, so that most values are right the first time. */
function guidanceFrom({ expression, sql: text }: RowCheck, { name, values }: SubjectColumn): Constraint[] {
  const own = conjunctsOf(expression).filter((each) => columnsOf(each).join() === name);
  if (own.length === 0 || values.kind === 'date') return [];
  const ways = sql().demandsOn(name, own, { read: () => null, now: 0 });
  const choices = sql().choicesIn(ways);
  const requires: readonly Requirement[] = choices
    ? [{ kind: 'oneOf', values: choices }]
    : ways.length === 1
      ? ways[0]!
      : [];
  return requires
    .filter((each) => each.kind !== 'oneOf' || each.values.every((value) => typeof value !== 'object'))
    .map((requirement) => documented(SOURCE, `CHECK (${text})`, requirement, false));
}

/** A column that is too short for a name holds a code. */
function codeFor({ name, values: { type } }: SubjectColumn): Constraint[] {
  const format = CODES.find(([names, length]) => names.test(name) && type.length === length)?.[2];
  return format ? [documented(SOURCE, 'its length', { kind: 'format', format }, false)] : [];
}

function usualRange({ isUnique, values: { type } }: SubjectColumn): Constraint[] {
  if (!type.usual || isUnique) return [];
  const { min, max } = type.usual;
  const range: Requirement = {
    kind: 'range',
    min: min === undefined ? undefined : { value: min },
    max: { value: max },
  };
  return [documented(SOURCE, 'its default', range, false)];
}

function orNull(constraint: Constraint): Constraint {
  return { ...constraint, test: (value, ...rest) => isAbsent(value) || constraint.test(value, ...rest) };
}
