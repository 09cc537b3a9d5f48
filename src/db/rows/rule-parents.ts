import type { Purpose } from '../../core/generate/context/entity-context';
import { assignDefined, overlap, type Row } from '../../core/model/row';
import type { Parents } from '../../core/model/rule';
import { cached, once } from '../../core/support/cache';
import { sourceText } from '../../core/support/class-source';
import { isAbsent, isPlainObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { assignKey, keysIn } from '../schema/row-objects';
import type { ForeignKey, TableModel } from '../schema/table';
import type { Path } from '../schema/table-mapping';
import type { RowRules } from './generate/row-rules';
import type { ParentChooser } from './parent-strategy';
import type { RowParents } from './row-parents';

/** Finds most rules that read `parents` by their text, which saves the first row a second attempt. */
const READS_PARENTS = /^[^)]*\{[^)]*\bparents\b|\.parents\b/;

const names = new WeakMap<TableModel, ReadonlyMap<string, ForeignKey>>();

/** One attempt at generating a row, as its rules' `parents` see it. */
export interface RowAttempt {
  /** The columns that the generator was told. A key that changes for the sake of `parents` is changed here too. */
  readonly known: Row;
  readonly parents: RowParents;
  readonly chooser: ParentChooser;
  /** The columns that may not change. Those of each parent that a rule reads are added. */
  readonly fixed: string[];
}

/** Gives the rules of one table their `parents`. Whole parent rows are loaded only once a rule is seen to read them. */
export class RuleParents {
  /** Some rule reads `parents`. */
  isRead: boolean;
  /** Why the last attempt was stopped from within a rule: its parents were not loaded, or could not be made to agree. */
  interruption: { readonly error?: unknown } | undefined;
  /** Stands for the parents until they are loaded. Its getters are hidden, so that only a deliberate read counts. */
  private readonly unloaded: () => Parents = once(() =>
    this.view(false, () => {
      this.isRead = true;
      return this.interrupt();
    }),
  );

  constructor(
    private readonly table: TableModel,
    private readonly rules: RowRules,
    private readonly ruled: ReadonlySet<string>,
  ) {
    this.isRead = rules.functions().some(([, rule]) => READS_PARENTS.test(sourceText(rule)));
  }

  of(attempt: RowAttempt): Purpose['parents'] {
    if (!this.isRead && attempt.chooser.loadParents) return this.unloaded;
    const [read, holder] = [new Map<ForeignKey, object | undefined>(), { entity: {} }];
    const view = once(() =>
      this.view(true, (each) => cached(read, each, () => this.parentOf(each, attempt, holder.entity))),
    );
    return (root) => {
      holder.entity = root ?? holder.entity;
      return view();
    };
  }

  private view(enumerable: boolean, read: (foreignKey: ForeignKey) => unknown): Parents {
    const view = Object.create(null) as Parents;
    for (const [name, each] of namesOf(this.table))
      Object.defineProperty(view, name, { enumerable, get: () => read(each) });
    return view;
  }

  private parentOf(foreignKey: ForeignKey, attempt: RowAttempt, entity: object): object | undefined {
    const { table, rules } = this;
    const { inMemory } = table.mapping;
    const given = keysIn(
      table,
      inMemory ? [foreignKey] : table.references,
      entity,
      (path) => !!inMemory || rules.gives(path),
    );
    const row = assignDefined(table.newRow(attempt.known), given);
    if (!inMemory) this.agree(row, attempt, entity);
    attempt.fixed.push(...foreignKey.columns);
    const isSet = foreignKey.columns.every((name) => !isAbsent(row[name]));
    // Partial values that a rule gave are stored only after the object is generated.
    const partial = table
      .pathsOf(foreignKey)
      .map((path) => valueAt(entity, path))
      .find(isPlainObject);
    return (isSet ? attempt.chooser.parentOf(foreignKey, row) : undefined) ?? partial;
  }

  /** Fitting may exchange a row's parents. That is done now, so that a rule reads those which the row ends up with. */
  private agree(row: Row, { known, parents, chooser, fixed }: RowAttempt, entity: object): void {
    const { table } = this;
    const before = { ...row };
    const columns = table.references
      .flatMap((each) => each.columns)
      .filter((name) => row[name] !== undefined);
    try {
      chooser
        .fitterFor(parents)
        .fitParents({ row, entity, fixed: new Set([...this.ruled, ...fixed]) }, columns);
    } catch (error) {
      this.interrupt(error);
    }
    const changed = columns.filter((name) => row[name] !== before[name]);
    for (const name of changed) {
      known[name] = row[name];
      if (parents.values[name] !== undefined) parents.values[name] = row[name];
    }
    for (const each of table.references)
      if (overlap(each, { columns: changed })) assignKey(table, each, entity, row);
  }

  private interrupt(error?: unknown): never {
    this.interruption = { error };
    throw new Error('The parents of this row are not ready. It will be generated again.');
  }
}

/** The names under which `parents` has each key's parent: its columns, their properties, and its relation. */
function namesOf(table: TableModel): ReadonlyMap<string, ForeignKey> {
  const pathsOf = ({ path, namedBy }: ForeignKey): (Path | undefined)[] => [
    path,
    ...namedBy.flatMap((name) => [[name], table.column(name).givenAt, table.column(name).property?.alias]),
  ];
  const named = (each: ForeignKey): [string, ForeignKey][] =>
    pathsOf(each).flatMap((path) => (path ? [[path.join('.'), each]] : []));
  return cached(names, table, () => new Map(table.references.flatMap(named)));
}
