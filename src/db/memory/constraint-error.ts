import { EntityGeneratorError, type ErrorCode } from '../../core/errors/errors';
import { deepClone } from '../../core/model/instances/clone';
import { unlessThrown } from '../../core/support/attempt';

type ViolationCode = Extract<
  ErrorCode,
  'CHECK_VIOLATION' | 'FOREIGN_KEY_VIOLATION' | 'KEY_VIOLATION' | 'UNIQUE_VIOLATION'
>;

export interface Breach {
  readonly code: ViolationCode;
  readonly table: string;
  readonly column: string;
  readonly rule: string;
  readonly value: unknown;
  readonly reason: string;
  readonly fix: string;
}

/** A write that the fake database refused. Nothing was changed. */
export class ConstraintError extends EntityGeneratorError {
  override readonly name: string = 'ConstraintError';
  /** The table whose constraint it is. */
  readonly table: string;
  /** The column, a path within it such as `address.city`, or several columns separated by commas. */
  readonly column: string;
  /** `key`, `unique`, `references`, `type`, or a constraint's name such as `stringLength` or `isEmail`. */
  readonly rule: string;
  /** The value that was refused; an array for several columns. */
  readonly value: unknown;

  /** @internal */
  constructor({ code, table, column, rule, value, reason, fix }: Breach) {
    const path = `${table}.${column.includes(', ') ? `(${column})` : column}`;
    super(code, `Cannot write ${path}: ${reason}.\n${fix}.`, { path });
    this.table = table;
    this.column = column;
    this.rule = rule;
    // The value may be a stored row's own, which must not change with it.
    this.value = unlessThrown(() => deepClone(value)) ?? value;
  }
}
