import type { ForeignKey } from '../../schema/table';
import type { CallInference } from '../inferred/call-inference';
import { allColumnsOf, type ParentPool } from '../parent-pool';
import type { RowRequest } from '../row-request';
import type { RowStore } from '../row-store';
import { ask, type Steps } from '../steps';

/** The stored parents for each foreign key of one request. */
export class TablePools {
  private readonly pools: Map<ForeignKey, ParentPool> = new Map<ForeignKey, ParentPool>();

  /** With `carriesRows`, a pool has every column of its rows, and not only their keys. */
  constructor(
    private readonly store: RowStore,
    private readonly request: RowRequest,
    public carriesRows: boolean,
    private readonly inferred: CallInference,
  ) {}

  readonly of = (foreignKey: ForeignKey): ParentPool => this.pools.get(foreignKey)!;

  /** Undefined for a key that is not one of the table's own. */
  readonly find = (foreignKey: ForeignKey): ParentPool | undefined => this.pools.get(foreignKey);

  /** The columns that a key's pool has besides the key. */
  carriedBy(foreignKey: ForeignKey): string[] {
    const inferred = this.inferred.about(this.request.table)?.carriedBy(foreignKey.target) ?? [];
    return this.carriesRows ? [...new Set([...allColumnsOf(foreignKey), ...inferred])] : inferred;
  }

  /** Reads the pools of these keys, or reads them again. */
  *load(foreignKeys: readonly ForeignKey[]): Steps {
    const { store, request, carriesRows } = this;
    for (const each of foreignKeys) {
      // Each batch of a large table asks for its children, which must not read that table every time.
      const isUnused =
        !carriesRows &&
        !request.table.mapping.inMemory &&
        request.reason === 'related' &&
        isPreset(each, request);
      const pool = isUnused
        ? this.inferred.lastBatchOf(each.target)
        : store.parents(each, this.carriedBy(each));
      this.pools.set(each, yield* ask(pool));
    }
  }
}

/** Whether a request gives each of its rows the whole of this key. */
export function isPreset({ columns }: ForeignKey, { presets }: RowRequest): boolean {
  return columns.every((name) => presets?.[0]?.[name] !== undefined);
}
