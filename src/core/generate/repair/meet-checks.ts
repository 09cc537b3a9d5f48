import { rowStateOf } from '../../model/sql/entity-checks';
import { type ColumnValue, nodesOf } from '../../model/sql/expression';
import { Stream } from '../../random/stream';
import { cached } from '../../support/cache';
import { isObject } from '../../support/guards';
import { rows } from '../../values/rows/on-demand';
import type { ColumnChoices } from '../../values/rows/column-choices';
import type { RowChoice, RowVariable } from '../../values/rows/solve-row';
import type { ObjectContext } from '../objects/object-context';
import { UniqueCheck } from '../objects/unique-check';
import type { PropertyPlan } from '../plan';
import { brokenConstraint } from './try-values';

interface PropertyChoice extends RowChoice {
  readonly apply: () => unknown;
}

const choicesByProperty = new WeakMap<PropertyPlan, ColumnChoices>();
const NO_CLUES = (): unknown[] => [];

/** Changes free properties so that the object meets its table's CHECKs. False if there is nothing that it can do. */
export function meetChecks(object: ObjectContext): boolean {
  const expressions = object.layout.model.checks().map(({ expression }) => expression);
  const columns = new Map(
    expressions.flatMap(nodesOf).flatMap((each) => (each.kind === 'column' ? [[each.name, each]] : [])),
  );
  const { choices, unmet } = rows().solveRow<PropertyChoice>({
    state: rowStateOf(object.target),
    conditions: expressions.flatMap(rows().conditionsOf),
    variables: [...columns.values()].flatMap((column) => variableFor(column, object) ?? []),
  });
  if (!unmet) for (const { apply } of choices) apply();
  return !unmet && choices.length > 0;
}

function variableFor(
  { name, holds }: ColumnValue,
  object: ObjectContext,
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
      !uniques.some((each) => new UniqueCheck(each, object).isRepeated());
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
  const walk =
    uniques.length > 0 ? Object.assign(context.generator.retryCursor(property), { taken: 0 }) : undefined;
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
