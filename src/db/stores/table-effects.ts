import { once } from '../../core/support/cache';
import type { InsertEffects } from '../dialects/dialect';
import type { DatabaseCatalogue } from '../schema/catalogue';
import type { TableModel } from '../schema/table';
import type { TableDefinition } from '../schema/table-definition';
import type { Session } from './session';

const NONE: Omit<InsertEffects, 'tableName'> = { triggers: [] };
const INSERT_INTO = /\binsert\s+(?:or\s+\w+\s+|ignore\s+)?into\s+([^\s(]+)([^;]*)/g;
const AVOIDS_CONFLICT = /^insert\s+(or|ignore)\b|\bon\s+(conflict|duplicate)\b|\bnot\s+exists\b/;

/** What an INSERT into each table sets off, as it was when a call asked. */
export class TableEffects {
  private readonly byTable: ReadonlyMap<string | undefined, InsertEffects>;

  private constructor(
    private readonly catalogue: DatabaseCatalogue,
    all: readonly InsertEffects[],
  ) {
    this.byTable = new Map(all.map((each) => [catalogue.definitionOf(each)?.name, each]));
  }

  static async read({ catalogue, dialect, query }: Session): Promise<TableEffects> {
    return new TableEffects(catalogue, (await dialect.readEffects?.(query)) ?? []);
  }

  of({ definition }: TableModel): typeof NONE {
    return this.byTable.get(definition.name) ?? NONE;
  }

  hasRowSecurity({ name }: TableDefinition): boolean {
    return this.byTable.get(name)?.rowSecurity !== undefined;
  }

  hasTriggers(table: TableModel): boolean {
    return this.of(table).triggers.length > 0;
  }

  /** The other tables to which a table's triggers add rows that could collide with ours, as far as their code shows. */
  targetsOf(table: TableModel): TableModel[] {
    return this.insertsOf(table).map(({ target }) => target);
  }

  /** The tables that get their rows from a trigger, keys included. A row of ours could take a key that it needs later. */
  readonly mirrors: () => ReadonlySet<TableModel> = once(() => {
    const { catalogue } = this;
    const sources = catalogue.definitions.filter(({ name }) => this.byTable.has(name));
    const inserts = sources.flatMap((each) => this.insertsOf(catalogue.tableAt(each)));
    return new Set(inserts.filter(({ target, rest }) => givesKey(target, rest)).map(({ target }) => target));
  });

  /** The mirrors, and the tables in which a trigger gives a parent its one child. */
  readonly filledByTriggers: () => ReadonlySet<TableModel> = once(() => {
    const { catalogue } = this;
    const sources = catalogue.definitions.filter(({ name }) => this.byTable.has(name));
    const targets = sources.flatMap((each) => this.targetsOf(catalogue.tableAt(each)));
    const isOneToOne = (table: TableModel): boolean =>
      table.references.some((each) => table.isOneToOne(each));
    return new Set([...this.mirrors(), ...targets.filter(isOneToOne)]);
  });

  /** The INSERTs in a table's triggers, each with the text that follows its table's name. */
  private insertsOf(table: TableModel): { readonly target: TableModel; readonly rest: string }[] {
    const { catalogue } = this;
    const inserts = this.of(table).triggers.flatMap((code) => [...unquoted(code).matchAll(INSERT_INTO)]);
    return inserts
      .filter(([statement]) => !AVOIDS_CONFLICT.test(statement))
      .flatMap(([, name, rest]) =>
        catalogue.definitions
          .filter(({ schema, tableName }) =>
            [tableName, `${schema}.${tableName}`].map(unquoted).includes(name!),
          )
          .map((each) => ({ target: catalogue.tableAt(each), rest: rest! })),
      )
      .filter(({ target }) => target !== table);
  }
}

function unquoted(sql: string): string {
  return sql.replace(/["`[\]]/g, '').toLowerCase();
}

/** Whether an INSERT that goes on with this text gives the table's key its values. */
function givesKey({ key }: TableModel, rest: string): boolean {
  const listed = /^\s*\(([^)]*)\)/
    .exec(rest)?.[1]
    ?.split(',')
    .map((name) => name.trim());
  const isGiven = listed
    ? key.every((name) => listed.includes(unquoted(name)))
    : !/^\s*(default|set|values\s*\(\s*(null|default))\b/.test(rest);
  return key.length > 0 && isGiven && !/\b(nextval|\w*uuid\w*)\s*\(/.test(rest);
}
