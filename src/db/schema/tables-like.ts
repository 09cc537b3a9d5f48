import type { DatabaseCatalogue } from './catalogue';
import type { TableModel } from './table';
import type { TableMapping } from './table-mapping';

/** The tables that a plain object may have been loaded from, as it has no class to tell by. */
export function tablesLike(object: object, catalogue: DatabaseCatalogue): TableModel[] {
  const keys = Object.keys(object);
  const possible = catalogue.allMappings().filter((mapping) => {
    const relations = [...mapping.foreignKeys, ...mapping.inverses].map(({ path }) => path?.[0]);
    return keys.every((key) => columnProperties(mapping).includes(key) || relations.includes(key));
  });
  const whole = possible.filter((mapping) => columnProperties(mapping).every((name) => keys.includes(name)));
  return (whole.length > 0 ? whole : possible).map((mapping) => catalogue.tableOf(mapping));
}

function columnProperties({ properties }: TableMapping): string[] {
  return [...properties.values()].flatMap(({ isVirtual, readPath }) => (isVirtual ? [] : readPath[0]!));
}
