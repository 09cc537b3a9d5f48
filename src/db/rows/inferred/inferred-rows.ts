import { FIXED_INSTANT } from '../../../core/generate/context/entity-context';
import { assignDefined, type Row } from '../../../core/model/row';
import { columnsOf } from '../../../core/model/sql/expression';
import { isObject } from '../../../core/support/guards';
import type { Inference } from '../../coherence/inference';
import type { TableLink } from '../../coherence/link';
import { codedColumns } from '../../coherence/status';
import type { TableColumn } from '../../schema/column';
import type { TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import type { RowFitter } from '../fit/row-fitter';
import { constantsOf } from '../given/read-given';
import type { RowCall, TableRows } from '../parent-strategy';
import type { RowDraft, RowRequest } from '../row-request';
import { InferredParents, type ParentTask } from './inferred-parents';
import { inferredValues } from './inferred-values';
import { linkedColumns } from './key-rules';

/** What the caller gives for the columns of some links, where that is a plain value. */
export function givenLinkValues(inference: Inference, table: TableModel, { generator }: TableRows): Row {
  const [constantAt, values] = [constantsOf(generator.layout.rules), table.newRow()];
  const linked = linkedColumns(inference.linksOf(table));
  for (const { name, givenAt, property } of inference.columnsOf(table)) {
    const given = linked.includes(name) ? constantAt(givenAt) : undefined;
    if (given !== undefined && !isObject(given))
      values[name] = given === null ? null : property!.toStored(given);
  }
  return values;
}

/** Whether the caller decides a reference that has no foreign key, in one way or another. */
export function isRuled(
  inference: Inference,
  link: TableLink,
  { generator }: TableRows,
  constants: Row,
): boolean {
  const { rules } = generator.layout;
  const { columns, typeName } = link;
  const decides = (name: string): boolean => {
    const path = inference.columnsOf(generator.table).find((each) => each.name === name)?.property?.path;
    return rules.gives(path) || rules.skips(path) || rules.propertyAt(path)?.generate !== undefined;
  };
  return (
    columns.some(decides) ||
    (!!typeName && decides(typeName.column) && constants[typeName.column] !== typeName.value)
  );
}

/** Applies the inferences to the rows of one request, for a strategy that spreads them over stored parents. */
export class InferredRows {
  readonly parents: InferredParents;
  readonly adjust: ((draft: RowDraft) => void) | undefined;
  /** A rule gives one of the keys, so the others can agree with it only once the row is generated. */
  readonly choosesLate: boolean;
  /** The columns that fitting should leave alone: all that were inferred, and failing that, those that matter most. */
  readonly kept: readonly (readonly string[])[];
  private readonly constants: Row;
  private readonly linked: readonly string[];

  constructor(
    inference: Inference,
    { table, count, reason }: RowRequest,
    rows: TableRows,
    call: RowCall,
    task: Pick<ParentTask, 'isOpen' | 'poolOf'> & { readonly fitter: () => RowFitter },
  ) {
    const { generator, writer, given } = rows;
    const { settings, layout } = generator;
    const constants = (this.constants = givenLinkValues(inference, table, rows));
    const keepsOneRoot = (link: TableLink): boolean =>
      link.target === table && table.mapping.tree?.hasOneRoot === true;
    this.parents = new InferredParents(inference, call.inferred, {
      table,
      count,
      startsFirst: count > 1 || reason !== 'planned',
      isOpen: (link) =>
        task.isOpen(link) &&
        !keepsOneRoot(link) &&
        !(link.reason && isRuled(inference, link, rows, constants)),
      poolOf: task.poolOf,
      taken: writer.state.taken,
      random: writer.random,
      now: settings.now?.getTime() ?? FIXED_INSTANT,
      nullProbability: settings.nullProbability,
      separatesTwins: settings.values === 'realistic' && !table.mapping.inMemory,
    });
    this.adjust = inferredValues(call, rows, this.parents.ancestry, task.fitter, false);
    this.linked = linkedColumns(this.parents.links);
    const stated = [...layout.nulled, ...given.stated.flatMap(({ columns }) => columns)];
    this.choosesLate = this.linked.some(
      (name) => layout.ruled.has(name) && constants[name] === undefined && !stated.includes(name),
    );
    const facts = inference.of(table);
    const namesOf = (all: readonly (TableColumn | undefined)[]): string[] =>
      this.adjust ? all.flatMap((each) => each?.name ?? []) : [];
    const isBound =
      inference.scopes.sharedBy(table).length > 0 || this.parents.links.some((each) => each.reason);
    const first = [...(isBound ? this.linked : []), ...namesOf(facts.deletionMarks)];
    const unlisted = codedColumns(facts).filter(({ values }) => values.kind === 'number');
    const constrained = [
      ...table.checks.map(({ expression }) => columnsOf(expression)),
      ...writer.state.taken.map(({ columns }) => columns),
    ].flatMap((columns) => (columns.length > 1 ? columns : []));
    const others = namesOf([facts.timeline.created, ...unlisted, ...facts.money.currencies]);
    const isAtRisk = (names: readonly string[]): boolean => names.some((name) => constrained.includes(name));
    this.kept = [...(isAtRisk(others) ? [[...first, ...others]] : []), ...(isAtRisk(first) ? [first] : [])];
  }

  choose(given: Row, mayDisagree: boolean): Row | undefined {
    return this.parents.choose(assignDefined(Object.assign({}, this.constants), given), mayDisagree);
  }

  /** Lets fitting exchange a row's parents, and then makes the others and its values agree with the new ones. */
  fitAndAgree(draft: RowDraft, given: Row, fitter: RowFitter): void {
    const before = pickColumns(draft.row, this.linked);
    if (fitter.attempt(draft)) return;
    const changed = this.linked.filter((name) => draft.row[name] !== before[name]);
    if (changed.length === 0) return;
    this.chooseAgain({ ...draft, fixed: new Set([...draft.fixed, ...changed]) }, given, false);
    this.adjust?.(draft);
  }

  /** Gives a generated row parents that agree with those which it must keep. Tells whether there were any. */
  chooseAgain({ row, fixed }: RowDraft, given: Row, mayDisagree: boolean): boolean {
    const kept = pickColumns(
      row,
      this.linked.filter((name) => fixed.has(name)),
    );
    const chosen = this.choose({ ...given, ...kept }, mayDisagree);
    if (chosen) assignDefined(row, chosen);
    return chosen !== undefined;
  }
}
