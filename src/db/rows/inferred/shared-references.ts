import type { Row } from '../../../core/model/row';
import { groupBy } from '../../../core/support/group-by';
import type { Inference } from '../../coherence/inference';
import { heldIn, isSetIn, type TableLink } from '../../coherence/link';
import { requires } from '../../schema/foreign-key';
import type { TableModel } from '../../schema/table';
import type { RowCall, TableRows } from '../parent-strategy';
import type { RowParents } from '../row-parents';
import type { KnownRow } from '../row-request';
import { ask, type Steps } from '../steps';
import { givenLinkValues, isRuled } from './inferred-rows';

/** Finds a known parent for a link, or makes one if `mayMake`. */
export type ShareParent = (link: TableLink, mayMake: boolean) => Steps<KnownRow | undefined>;

const guessedFailures = new WeakSet<object>();

/** Whether an error arose in a parent that only an inference asked for. */
export function isOfGuessedParent(error: unknown): boolean {
  return guessedFailures.has(error as object);
}

/** Applies the inferences about structure to rows that share their parents within a call. */
export class SharedReferences {
  private readonly table: TableModel;
  private readonly constants: Row;
  private readonly guessed: readonly TableLink[];

  constructor(
    private readonly inference: Inference,
    private readonly rows: TableRows,
    private readonly call: RowCall,
  ) {
    this.table = rows.generator.table;
    this.constants = givenLinkValues(inference, this.table, rows);
    this.guessed = inference.linksOf(this.table).filter(({ reason }) => reason);
  }

  /** Makes the scopes of the parents that were given known, so that new parents share them. */
  *findScopes(parents: RowParents): Steps {
    const { table, inference } = this;
    const row = { ...this.constants, ...parents.values };
    const scopes = inference.scopes.sharedBy(table);
    for (const link of scopes.length > 0 ? inference.linksOf(table) : [])
      yield* this.follow(link, row, scopes);
  }

  /** Gives a parent to each required column that refers to a table with no foreign key. */
  *require(parents: RowParents, share: ShareParent): Steps {
    const { table, call, inference, rows, constants } = this;
    const isNeeded = (link: TableLink): boolean =>
      !link.nullable &&
      link.target !== table &&
      !table.column(link.name).hasDefault &&
      parents.values[link.name] === undefined &&
      !isRuled(inference, link, rows, constants);
    for (const links of groupBy(this.guessed.filter(isNeeded), ({ name }) => name).values()) {
      const link = links.find((each) => call.related.stored.known.poolOf(each).size > 0) ?? links[0]!;
      try {
        const parent = yield* share(link, !call.isOpen(link.target) && !requires(link.target, table));
        if (!parent) continue;
        const key = parents.pointAt(link, parent)[link.name];
        parents.values[link.name] = heldIn(table, link, key);
        if (link.typeName) parents.values[link.typeName.column] = link.typeName.value;
      } catch (error) {
        if (!link.isStated) guessedFailures.add(Object(error) as object);
        throw error;
      }
    }
  }

  private *follow(link: TableLink, child: Row, scopes: readonly TableModel[]): Steps {
    const { store, related } = this.call;
    if (!isSetIn(link, child)) return;
    let parent = related.stored.known.parentOf(link, child);
    if (parent?.isNew) return;
    if (!parent?.entity) {
      const found = yield* ask(store.find(link.target, link.parentFor(child)));
      // A row that was known only by its key gets its other columns.
      if (parent && found)
        Object.assign(parent, { row: Object.assign(parent.row, found.row), entity: found.entity });
      parent ??= found && related.stored.add(found);
    }
    const routes = new Set(
      scopes.flatMap((scope) => this.inference.scopes.routesTo(scope, link.target).slice(0, 1)),
    );
    for (const route of parent ? routes : [])
      yield* this.follow(
        route,
        parent!.row,
        scopes.filter((scope) => this.inference.scopes.routesTo(scope, link.target)[0] === route),
      );
  }
}
