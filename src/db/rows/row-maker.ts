import { isRule } from '../../core/generate/overrides/apply-override';
import { ExactValue, withoutExact } from '../../core/generate/overrides/exact';
import { assignDefined, type Row } from '../../core/model/row';
import type { Rule } from '../../core/model/rule';
import { setAt, valueAt } from '../../core/support/properties';
import type { ForeignKey } from '../schema/table';
import type { MappedInverse } from '../schema/table-mapping';
import type { ParentFitting, RowFitter } from './fit/row-fitter';
import { DependentRules } from './generate/dependent-rules';
import type { RowGenerator } from './generate/row-generator';
import type { PathOverride } from './generate/row-layout';
import { GivenParents } from './given/given-parents';
import type { ParentChooser, RowCall, TableRows } from './parent-strategy';
import { RowParents } from './row-parents';
import type { RowDraft } from './row-request';
import type { TableWriter } from './row-store';
import { RuleParents } from './rule-parents';
import { ask, type Steps } from './steps';

/** A row that fits its table and is ready to be written. */
export interface MadeRow {
  readonly draft: RowDraft;
  /** What the caller gave for its children. */
  readonly children: ReadonlyMap<MappedInverse, unknown>;
}

/** What stays the same through the attempts at one row. */
interface RowTask {
  readonly parents: RowParents;
  readonly chooser: ParentChooser;
  readonly assigned: Row;
  /** The keys that are resolved after the object is generated. */
  readonly ruled: readonly ForeignKey[];
  /** The keys that are chosen only after those, with which they must agree. */
  readonly waiting: readonly ForeignKey[];
  children: ReadonlyMap<MappedInverse, unknown>;
}

/** Takes each row of a table through the stages before it is written: choose its parents, generate it, and fit it. */
export class RowMaker implements TableRows {
  readonly given: GivenParents;
  private readonly children: ReadonlyMap<MappedInverse, unknown>;
  private readonly ruleParents: RuleParents | undefined;
  private readonly dependentRules: DependentRules | undefined;

  /** Children are made only where `makesChildren`, since a type rule may be meant for objects in memory. */
  constructor(
    readonly generator: RowGenerator,
    readonly writer: TableWriter,
    private readonly call: RowCall,
    private readonly isRowByRow: boolean,
    makesChildren: boolean,
  ) {
    const { table, layout, namedChildren, hasRules } = generator;
    const { rules } = layout;
    const declared =
      makesChildren && hasRules ? table.mapping.inverses.filter(({ path }) => rules.gives(path)) : [];
    this.given = new GivenParents(table, rules, call.related, isRowByRow);
    this.children = new Map([
      ...declared.map((each) => [each, rules.at(each.path)] as const),
      ...namedChildren,
    ]);
    this.ruleParents = hasRules ? new RuleParents(table, rules, layout.ruled) : undefined;
    this.dependentRules = hasRules && !table.mapping.inMemory ? new DependentRules(generator) : undefined;
  }

  get readsParents(): boolean {
    return this.ruleParents?.isRead === true;
  }

  newFitter(parents: ParentFitting): RowFitter {
    const { settings, layout } = this.generator;
    return this.writer.newFitter({
      terms: this.call.store.terms,
      settings,
      rules: layout.rules,
      namesRunOut: () => this.generator.ranOut !== undefined,
      ...parents,
    });
  }

  /** Gives undefined if the table is to have no more rows. `rowsLeft` counts this one. */
  *make(chooser: ParentChooser, preset: Row | undefined, rowsLeft: number): Steps<MadeRow | undefined> {
    const { generator, writer, given } = this;
    const parents = new RowParents(generator.table, preset);
    const [stated, ruled] = given.stages(parents);
    if (stated.length > 0) yield* given.resolveConstants(parents, stated);
    const waiting = given.waitingFor(ruled, parents);
    if (chooser.choose) yield* chooser.choose(parents, without(stated, waiting));
    const assigning = writer.assign(generator, parents.toItself);
    const assigned = assigning instanceof Promise ? yield* ask(assigning) : assigning;
    const task: RowTask = { parents, chooser, assigned, ruled, waiting, children: this.children };

    let draft: RowDraft | undefined;
    for (let failures = 0; ; failures++) {
      try {
        while (!draft) {
          if (this.readsParents && chooser.loadParents) yield* chooser.loadParents();
          draft = this.generate(task);
          if (draft && ruled.length > 0) draft = yield* this.resolveRules(draft, task);
        }
        const fitting = this.fit(draft, task);
        if (fitting) yield fitting;
        break;
      } catch (error) {
        const recovery = generator.givesWayTo(error)
          ? 'generate again'
          : yield* chooser.recover(error, parents, failures, rowsLeft);
        if (recovery === 'stop') return undefined;
        if (recovery === 'generate again') draft = undefined;
      }
    }
    const accepting = chooser.accept(draft, parents);
    if (accepting) yield* accepting;
    return { draft: writer.reserve?.(draft) ?? draft, children: task.children };
  }

  /** Gives undefined if a rule read parents that have yet to be loaded. */
  private generate(task: RowTask): RowDraft | undefined {
    const { ruleParents } = this;
    try {
      return task.chooser.generate(task.parents, (picked, lazy) => this.attempt(task, picked, lazy));
    } catch (error) {
      const interruption = ruleParents?.interruption;
      if (!interruption) throw error;
      ruleParents.interruption = undefined;
      this.generator.abandon();
      if (interruption.error !== undefined) throw interruption.error as Error;
      return undefined;
    }
  }

  private attempt(
    task: RowTask,
    picked: readonly Row[],
    lazy: readonly PathOverride[] | undefined,
  ): RowDraft {
    const { generator, ruleParents } = this;
    const { table } = generator;
    const { parents, chooser, assigned } = task;
    const known = table.newRow(assigned);
    for (const values of picked) assignDefined(known, values);
    assignDefined(known, parents.values);
    const forced = this.given.overrides(parents, task.ruled);
    // In memory nothing else keeps the generator from completing the children, which are made as rows of their own.
    for (const [{ path }, given] of table.mapping.inMemory ? this.children : [])
      if (!isRule(given)) forced.push([path, new ExactValue(withoutExact(given))]);
    if (this.writer.forcesAssigned)
      for (const name in assigned) {
        const path = table.column(name).property?.path;
        if (path && !table.isInForeignKey(name)) forced.push([path, new ExactValue(known[name])]);
      }
    const fixed = parents.fixedColumns();
    if (chooser.fixedColumns) fixed.push(...chooser.fixedColumns);

    const made = generator.make({
      known,
      forced,
      lazy,
      parents: ruleParents?.of({ known, parents, chooser, fixed }),
    });
    const { row, entity } = made;
    if (this.children.size > 0) task.children = this.childrenOf(entity);
    // A rule may have caught what was thrown to stop it.
    if (ruleParents?.interruption) throw new Error('A rule read parents that were not ready.');
    const generated = this.isRowByRow ? heldByObject(table.newRow(row), task) : undefined;
    if (generated) assignDefined(row, parents.values);
    return {
      row,
      entity,
      assigned,
      generated,
      followRules: this.dependentRules?.follower(entity, row),
      fixed: fixed.length === 0 ? made.fixed : new Set([...made.fixed, ...fixed]),
    };
  }

  private fit(draft: RowDraft, { chooser, parents }: RowTask): Promise<void> | undefined {
    return this.writer.fit?.(draft, chooser.fitterFor(parents), (name) =>
      this.hasNewParent(name, draft.row, parents),
    );
  }

  private *resolveRules(draft: RowDraft, { parents, chooser, ruled, waiting }: RowTask): Steps<RowDraft> {
    yield* this.given.resolveRules(parents, ruled, draft.entity);
    if (chooser.choose) yield* chooser.choose(parents, [...ruled, ...waiting]);
    assignDefined(draft.row, parents.values);
    const added = parents.fixedColumns().filter((name) => !draft.fixed.has(name));
    return added.length === 0 ? draft : { ...draft, fixed: new Set([...draft.fixed, ...added]) };
  }

  /** What each relation is given for one object, with the results of any rules. */
  private childrenOf(entity: object): ReadonlyMap<MappedInverse, unknown> {
    const { namedChildren, call } = this.generator;
    const resultOf = (inverse: MappedInverse, rule: Rule): unknown => {
      if (namedChildren.has(inverse)) return call.ruleRunner()(inverse.path[0]!, rule, entity);
      const result = valueAt(entity, inverse.path);
      setAt(entity, inverse.path, undefined);
      return result;
    };
    return new Map(
      [...this.children].map(([each, given]) => [each, isRule(given) ? resultOf(each, given) : given]),
    );
  }

  private hasNewParent(column: string, row: Row, parents: RowParents): boolean {
    return parents.table.references.some(
      (each) =>
        each.columns.length === 1 &&
        each.columns[0] === column &&
        parents.isPooled(each) &&
        this.call.related.stored.known.parentOf(each, row)?.isNew,
    );
  }
}

/** Takes out of a row what its object lacks, or holds in another form: the store's values, and keys that rules give. */
function heldByObject(row: Row, { assigned, ruled, parents }: RowTask): Row {
  const open = ruled.flatMap(({ columns }) => columns).filter((name) => parents.values[name] === undefined);
  for (const name of [...Object.keys(assigned), ...open]) row[name] = undefined;
  return row;
}

function without(keys: readonly ForeignKey[], others: readonly ForeignKey[]): readonly ForeignKey[] {
  return keys.filter((each) => !others.includes(each));
}
