import { listOf } from '../../core/errors/show';
import { groupBy } from '../../core/support/group-by';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import type { Inference } from './inference';
import type { InferenceNote } from './options';
import { statusColumns } from './status';
import type { Total } from './totals';

/** What is inferred of some tables and why, in words. */
export function findingsOf(
  inference: Inference,
  tables: readonly TableModel[],
  totals: readonly Total[],
): InferenceNote[] {
  const { scopes } = inference;
  const { tenant } = scopes;
  const membership = scopes.membership();
  const lines = (
    kind: InferenceNote['kind'],
    texts: readonly (string | false | undefined)[],
  ): InferenceNote[] => texts.flatMap((text) => (text ? [{ kind, text }] : []));
  const valued = inference.guessesValues ? tables : [];
  return [
    ...lines('Tenant', [
      tenant && `${tenant.name} scopes the data, ${scopes.reason}`,
      membership && `${membership.person.target.name} act where ${membership.table.name} makes them members`,
      ...tables.map((table) => {
        const others = scopes.sharedBy(table).filter((each) => each !== tenant && each !== table);
        return others.length > 0 && `${table.name}: its parents all lead to the same row of ${names(others)}`;
      }),
    ]),
    ...lines(
      'References',
      tables.flatMap((table) => referencesIn(inference, table)),
    ),
    ...lines(
      'Time',
      valued.map((table) => timesIn(inference, table)),
    ),
    ...lines(
      'Status',
      valued.flatMap((table) => statusesIn(inference, table)),
    ),
    ...lines('Money and counters', [
      ...totals
        .filter(({ parent, child }) => tables.includes(parent) && tables.includes(child))
        .map(({ parent, column, kind, child, isStated }) => {
          const verb = kind === 'count' ? 'counts' : 'is the sum of';
          return `${parent.name}.${column.name} ${verb} its ${child.name}, ${isStated ? 'as stated' : 'by their names'}`;
        }),
      ...valued.flatMap((table) => moneyIn(inference, table)),
    ]),
  ];
}

function referencesIn(inference: Inference, table: TableModel): string[] {
  const guessed = inference.linksOf(table).filter(({ reason }) => reason);
  return [...groupBy(guessed, ({ name }) => name)].map(([name, links]) => {
    const targets = links.map(({ target }) => target.name);
    return `${table.name}.${name} refers to ${listOf(targets, 'or')}, ${links[0]!.reason}`;
  });
}

function timesIn(inference: Inference, table: TableModel): string | false {
  const { created, events, ends, ahead } = inference.of(table).timeline;
  const past = [...(created ? [created] : []), ...events].map(({ name }) => name);
  const parts = [
    past.length > 0 &&
      [...(inference.linksOf(table).length > 0 ? ['its parents'] : []), ...past, 'now'].join(' < '),
    ends.length > 0 && `${names(ends)} after the start`,
    ahead.length > 0 && `${names(ahead)} mostly ahead`,
  ].filter(Boolean);
  return parts.length > 0 && `${table.name}: ${parts.join('; ')}`;
}

function statusesIn(inference: Inference, table: TableModel): string[] {
  const facts = inference.of(table);
  const describe = (column: TableColumn): string =>
    (column.definition.type.values ?? table.choicesOf(column.name))
      ? 'varies, since the schema lists its values'
      : `${column.hasDefault ? 'keeps its default' : 'gets a common value'}, since the schema lists none`;
  return [
    ...statusColumns(facts).map((each) => `${table.name}.${each.name} ${describe(each)}`),
    ...facts.deletionMarks.map(
      ({ name }) => `${table.name}.${name} is not set, since it marks a deleted row`,
    ),
  ];
}

function moneyIn(inference: Inference, table: TableModel): string[] {
  const { price, currencies } = inference.of(table).money;
  const [link, column] = inference.productOf(table) ?? [];
  return [
    ...(link ? [`${table.name}.${price!.name} is ${link.target.name}.${column!.name}, by their names`] : []),
    ...currencies.map(({ name }) => `${table.name}.${name} is the currency that related rows share`),
  ];
}

function names(all: readonly { readonly name: string }[]): string {
  return listOf(all.map(({ name }) => name));
}
