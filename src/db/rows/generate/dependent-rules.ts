import { GENERATED } from '../../../core/generate/overrides/apply-override';
import { withoutExact } from '../../../core/generate/overrides/exact';
import type { Row } from '../../../core/model/row';
import type { Rule } from '../../../core/model/rule';
import { isKnown, JsonValue, sqlValue } from '../../../core/model/sql/sql-values';
import { sourceText } from '../../../core/support/class-source';
import { isAbsent, isDate } from '../../../core/support/guards';
import { setAt } from '../../../core/support/properties';
import type { TableColumn } from '../../schema/column';
import { assignRow } from '../../schema/row-objects';
import { zoneShift } from '../../schema/zone-shift';
import type { RowDraft } from '../row-request';
import type { RowGenerator } from './row-generator';

/** A rule for a column that reads others of its row. */
interface DependentRule {
  readonly column: TableColumn;
  readonly rule: Rule;
  /** The columns that it may read. */
  readonly reads: readonly string[];
}

/** The start of a function that takes some members of its context by name. */
const DESTRUCTURED = /^[^(=]*\(\s*\{([^}]*)\}/;

/** Keeps the results of rules true to the row, when fitting changes a column that they read. */
export class DependentRules {
  private readonly rules: readonly DependentRule[];

  constructor(private readonly generator: RowGenerator) {
    const { table, layout } = generator;
    const columnOf = (name: string): TableColumn | undefined =>
      table.columns.find(({ property }) => (property?.path ?? property?.readPath)?.[0] === name);
    this.rules = layout.rules.functions().flatMap(([name, rule]) => {
      const column = columnOf(name);
      if (column?.property?.path?.length !== 1 || table.isInForeignKey(column.name)) return [];
      const named = namesReadBy(rule)?.map(columnOf);
      const read = named?.every((each) => each !== undefined) ? named : table.columns;
      const reads = read.filter((each) => each !== column).map((each) => each.name);
      return reads.length > 0 ? [{ column, rule, reads }] : [];
    });
  }

  /** For the object that was generated last, and the row that was read from it. */
  follower(entity: object, generated: Row): RowDraft['followRules'] {
    if (this.rules.length === 0) return undefined;
    const run = this.generator.call.ruleRunner();
    // The row that the results are true to, and a copy of the object with that row's values.
    const seen = { ...generated };
    let copy: object | undefined;
    return (row) => {
      const changed = Object.keys(row).filter((name) => row[name] !== seen[name] && !this.isRuled(name));
      for (const name of changed) this.assign((copy ??= copyOf(entity)), name, (seen[name] = row[name]));
      for (const { column, rule, reads } of this.rules) {
        if (!reads.some((name) => changed.includes(name))) continue;
        const [name] = column.property!.path!;
        const value = withoutExact(run(name!, rule, copy!));
        if (value === GENERATED) continue;
        setAt(copy!, [name!], value);
        seen[column.name] = column.property!.toStored(value);
        changed.push(column.name);
      }
      const stale = this.rules.filter(({ column: { name } }) => row[name] !== seen[name]);
      for (const { column } of stale) row[column.name] = seen[column.name];
      return stale.length > 0;
    };
  }

  private isRuled(name: string): boolean {
    return this.rules.some(({ column }) => column.name === name);
  }

  /** A plain row's values are in the driver's form, and a rule expects them in the form in which they are generated. */
  private assign(copy: object, name: string, stored: unknown): void {
    const { table } = this.generator;
    const { values, definition, label } = table.column(name);
    if (
      !table.mapping.isPlain ||
      table.mapping.orm?.read ||
      isAbsent(stored) ||
      !['boolean', 'json', 'date'].includes(values.kind) ||
      values.holds.kind === 'string'
    )
      return void (stored === undefined
        ? setAt(copy, table.mapping.isPlain ? [label] : [name], undefined)
        : assignRow(table, copy, { [name]: stored }));
    const value = sqlValue(stored, values.kind);
    const held = isDate(value) ? new Date(value.getTime() - zoneShift(value, table, definition.type)) : value;
    setAt(copy, [label], held instanceof JsonValue ? held.value : isKnown(held) ? held : stored);
  }
}

/** The properties of `entity` that a rule's text names. Undefined if it may read others too. */
function namesReadBy(rule: Rule): string[] | undefined {
  const text = sourceText(rule);
  const taken = DESTRUCTURED.exec(text)?.[1];
  if (rule.length === 0 || (taken !== undefined && !/\bentity\b|\.\.\./.test(taken))) return [];
  const uses = [...text.matchAll(/\bentity\b(?:\??\.(\w+))?/g)].map(([, name]) => name).slice(1);
  return taken !== undefined && uses.length > 0 && uses.every((each) => each !== undefined)
    ? uses
    : undefined;
}

function copyOf(entity: object): object {
  return Object.assign(Object.create(Object.getPrototypeOf(entity) as object | null) as object, entity);
}
