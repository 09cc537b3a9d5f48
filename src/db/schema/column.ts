import { evaluateDefault } from '../../core/model/sql/evaluate-expression';
import type { Expression } from '../../core/model/sql/expression';
import { isKnown, PRESENT } from '../../core/model/sql/sql-values';
import { StoredValues } from '../../core/model/sql/stored-values';
import type { ColumnDefinition } from './table-definition';
import type { ColumnProperty, Path } from './table-mapping';

/** A column that can be written, with the property that stands for it if one does. */
export class TableColumn {
  readonly name: string;
  readonly values: StoredValues;
  /** Both the database and the property allow null. */
  readonly nullable: boolean;
  /** The database gives the column a value where an INSERT does not. */
  readonly hasDefault: boolean;
  /** The column's values are ids that count up. */
  readonly isCounted: boolean;

  constructor(
    readonly definition: ColumnDefinition,
    readonly property: ColumnProperty | undefined,
    private readonly fallback: Expression | undefined,
  ) {
    this.name = definition.name;
    this.values = new StoredValues(definition.type);
    this.nullable = definition.nullable && (property?.nullable ?? true);
    this.hasDefault = definition.counter !== undefined || fallback !== undefined;
    this.isCounted =
      this.values.kind === 'number' &&
      (property ? property.role === 'increment' : definition.counter !== undefined);
  }

  /** The column's name in messages. */
  get label(): string {
    return this.property?.path?.join('.') ?? this.name;
  }

  /** The property through which the column's value can be given. */
  get givenAt(): Path | undefined {
    return this.property?.path ?? this.property?.idPath;
  }

  /** What the column holds if it is given nothing, as far as that can be known. */
  defaultAt(now: number): unknown {
    if (!this.hasDefault) return null;
    const value = this.fallback ? evaluateDefault(this.fallback, now) : PRESENT;
    return isKnown(value) ? value : PRESENT;
  }
}
