import { rowStateOf } from '../../model/sql/entity-checks';
import type { RowState } from '../../model/sql/evaluate-expression';
import { type ColumnValue, nodesOf } from '../../model/sql/expression';
import { sql } from '../../model/sql/on-demand';
import { Stream } from '../../random/stream';
import { cached } from '../../support/cache';
import { isObject } from '../../support/guards';
import type { ColumnChoices } from '../../values/rows/column-choices';
import { rows } from '../../values/rows/on-demand';
import type { RowChoice, RowCondition, RowVariable, solveRow } from '../../values/rows/solve-row';
import type { ObjectContext } from '../objects/object-context';
import type { UniquePlan } from '../objects/object-layout';
import { UniqueCheck } from '../objects/unique-check';
import type { PropertyPlan } from '../plan';
import { brokenConstraint } from './try-values';

interface PropertyChoice extends RowChoice {
  readonly apply: () => unknown;
}

const choicesByProperty = new WeakMap<PropertyPlan, ColumnChoices>();
const NO_CLUES = (): unknown[] => [];

/**
 * Changes free properties so that the object meets its table's CHECKs. False if there is nothing that it can do. With
 * `isJoint`, the other properties of a unique combination may change too, to make room for a new value.
 */
export function meetChecks(object: ObjectContext, isJoint: boolean = false): boolean {
  const joint = isJoint ? object.layout.uniques.filter(({ properties }) => properties.length > 1) : [];
  if (isJoint && joint.length === 0) return false;
  const expressions = object.layout.model.checks().map(({ expression }) => expression);
  const read = new Map(
    expressions.flatMap(nodesOf).flatMap((each) => (each.kind === 'column' ? [[each.name, each]] : [])),
  );
  const solveFor = (columns: readonly ColumnValue[]): ReturnType<typeof solveRow<PropertyChoice>> =>
    rows().solveRow<PropertyChoice>({
      state: rowStateOf(object.target),
      conditions: [
        ...expressions.flatMap(rows().conditionsOf),
        ...joint.map((each) => staysUnique(each, object)),
      ],
      variables: columns.flatMap((column) => variableFor(column, object, joint) ?? []),
    });
  const unread = [...new Set(joint.flatMap(({ properties }) => properties))]
    .filter(({ name }) => !read.has(name))
    .map((each): ColumnValue => ({
      kind: 'column',
      name: each.name,
      holds: sql().kindOfValue(object.read(each)),
    }));
  const first = solveFor([...read.values()]);
  const { choices, unmet } =
    first.unmet && unread.length > 0 ? solveFor([...read.values(), ...unread]) : first;
  if (!unmet) for (const { apply } of choices) apply();
  return !unmet && choices.length > 0;
}

function staysUnique(unique: UniquePlan, object: ObjectContext): RowCondition {
  const free = unique.properties.filter((each) => object.isFree(each));
  const isBroken = (state: RowState): boolean => {
    const [before, tried] = [free.map((each) => object.read(each)), free.map(({ name }) => state.read(name))];
    if (!tried.every(sql().isKnown)) return false;
    free.forEach(({ name }, index) => object.write(name, tried[index]));
    const isRepeated = new UniqueCheck(unique, object).isRepeated();
    free.forEach(({ name }, index) => object.write(name, before[index]));
    return isRepeated;
  };
  return { columns: free.map(({ name }) => name), isBroken };
}

/** The `joint` unique constraints are left to the solver. */
function variableFor(
  { name, holds }: ColumnValue,
  object: ObjectContext,
  joint: readonly UniquePlan[],
): RowVariable<PropertyChoice> | undefined {
  const { layout, context } = object;
  const property = layout.propertiesByName.get(name.split('.')[0]!);
  const relation = layout.joined.find(
    (each) => each === property || each.model.relation!.joins.some((join) => join.property === name),
  );
  if (
    property === undefined ||
    (relation ? !object.isFree(relation) || object.isGiven(property) : !object.isFree(property))
  )
    return undefined;
  if (relation) {
    const clear = {
      values: { [name]: null },
      apply: () => [property, relation].map((each) => object.write(each.name, null)),
    };
    return {
      columns: [name],
      choices: () => (relation.model.nullable && property.model.nullable ? [clear] : []),
    };
  }
  if (name !== property.name) return embeddedVariable({ kind: 'column', name, holds }, property, object);

  const uniques = layout.uniques.filter(({ properties }) => properties.includes(property));
  const suits = (value: unknown): boolean => {
    const before = object.read(property);
    const isSound =
      object.write(name, value) &&
      !brokenConstraint(property, object) &&
      !uniques.some((each) => !joint.includes(each) && new UniqueCheck(each, object).isRepeated());
    object.write(name, before);
    return isSound;
  };
  const columnChoices = cached(
    choicesByProperty,
    property,
    () =>
      new (rows().ColumnChoices)(
        name,
        property.model.type,
        property.constraints.binding,
        holds,
        uniques.length > 0,
      ),
  );
  const walk = uniques.some((each) => !joint.includes(each))
    ? Object.assign(context.generator.retryCursor(property), { taken: 0 })
    : undefined;
  return {
    columns: [name],
    *choices(demands, isWide) {
      const request = {
        ...requestFor(property, object),
        demands: demands(),
        isWide,
        current: object.read(property),
        walk,
      };
      for (const value of withNull(columnChoices.values(request), property.model.nullable))
        if (suits(value)) yield { values: { [name]: value }, apply: () => object.write(name, value) };
    },
  };
}

function embeddedVariable(
  { name, holds }: ColumnValue,
  outer: PropertyPlan,
  object: ObjectContext,
): RowVariable<PropertyChoice> | undefined {
  const [, inner, deeper] = name.split('.');
  const [holder, { type }] = [object.read(outer), outer.model];
  const model =
    type.kind === 'object' && deeper === undefined
      ? type.model(true).propertiesByName.get(inner!)
      : undefined;
  if (model === undefined || !isObject(holder)) return undefined;
  const { binding } = model.constraints(object.context.settings.groups);
  const columnChoices = new (rows().ColumnChoices)(model.name, model.type, binding, holds, false);
  return {
    columns: [name],
    *choices(demands, isWide) {
      const request = {
        ...requestFor(outer, object),
        demands: demands(),
        isWide,
        current: holder[model.name],
      };
      for (const value of withNull(columnChoices.values(request), model.nullable))
        if (value === null || binding.every((each) => each.test(value, holder, value)))
          yield { values: { [name]: value }, apply: () => Reflect.set(holder, model.name, value) };
    },
  };
}

function requestFor(
  property: PropertyPlan,
  object: ObjectContext,
): { isRandom: boolean; stream: Stream; now: number; clues: () => unknown[] } {
  const [context, , key] = object.at(property);
  const seed = context.isRandom ? Math.floor(context.random(key).double(0, 2 ** 30)) : 0;
  return {
    isRandom: context.isRandom,
    stream: new Stream().restart(seed, 0, key),
    now: context.now,
    clues: NO_CLUES,
  };
}

function* withNull(values: Iterable<unknown>, nullable: boolean): Generator<unknown, void> {
  yield* values;
  if (nullable) yield null;
}
