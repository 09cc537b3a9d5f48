import { isArray, isDate, isObject } from '../../support/guards';
import { textLength } from '../../support/text-length';
import { type Constraint, makeConstraint } from '../constraints/constraint';
import { STRING, type TypeRef } from '../type-model';
import type { SqlKind } from './expression';
import { STRICT_FUNCTIONS } from './sql-functions';
import { type ColumnType, columnTypeOf, describeSqlType, timeUnitOf } from './sql-types';
import { isKnown, sqlValue } from './sql-values';
import type { StoredType } from './stored-type';
import { lengthCheck, lettersCheck } from './type-checks';

/** The values of one SQL type: which to generate, which a column takes, and what it keeps of them. */
export class StoredValues {
  readonly kind: SqlKind;
  /** For generating them where nothing else declares a type. */
  readonly holds: TypeRef;
  readonly constraints: readonly Constraint[];
  private readonly item: ColumnType;

  constructor(readonly type: StoredType) {
    this.item = columnTypeOf(type);
    const { kind, holds, check } = this.item;
    const label = (): string => `its ${describeSqlType(type)} column`;
    const constraintOf = (each: typeof check, isForItems?: boolean): Constraint[] =>
      each
        ? [
            makeConstraint({
              ...each,
              each: isForItems,
              source: 'its table',
              enforcedBy: 'database',
              label,
              message: label,
            }),
          ]
        : [];
    const one: TypeRef =
      kind === 'number'
        ? { kind }
        : holds.kind === 'buffer'
          ? bytesFrom({ ...STRING, constraints: constraintOf(lengthCheck(type.length ?? 0)) })
          : holds;
    this.kind = type.isList ? 'list' : kind;
    this.holds = type.isList ? { kind: 'array', item: one } : one;
    const letters = kind === 'text' && type.letters ? lettersCheck(type.letters) : undefined;
    this.constraints = [check, letters].flatMap((each) => constraintOf(each, type.isList));
  }

  /** Whether the column takes a driver's value that is not null. In doubt it does, and the database has the last word. */
  fits(value: unknown): boolean {
    if (!this.type.isList) return this.fitsItem(value);
    const items = sqlValue(value, 'list');
    if (!isArray(items)) return String(value).startsWith('{');
    return items.flat(Infinity).every((item) => item === null || this.fitsItem(item));
  }

  /** A driver's value as the column gives it to an expression: rounded, and without padding. */
  kept(value: unknown): unknown {
    const { kind, type } = this;
    const read = kind === 'number' || kind === 'date' || kind === 'text' ? sqlValue(value, kind) : value;
    if (read === null || !isKnown(read)) return read;
    if (kind === 'number') return type.scale === undefined ? read : STRICT_FUNCTIONS.round!(read, type.scale);
    if (kind === 'text') return /^(n?char|character)$/.test(type.name) ? (read as string).trimEnd() : read;
    if (kind !== 'date') return read;
    if (type.name === 'date') return STRICT_FUNCTIONS.date!(read);
    const unit = timeUnitOf(type);
    return unit === 1 ? read : new Date(Math.round((read as Date).getTime() / unit) * unit);
  }

  private fitsItem(value: unknown): boolean {
    const { kind, check, roughly, holds } = this.item;
    const { name, length, values } = this.type;
    if (ArrayBuffer.isView(value)) return holds.kind !== 'buffer' || value.byteLength <= (length ?? Infinity);
    if (kind === 'json') return isKnown(sqlValue(value, kind));
    if (kind === 'date') return isDate(value) || typeof value === 'number' || check!.test(value);
    if (isObject(value)) return !isDate(value) || (kind !== 'number' && kind !== 'boolean');
    const text = String(value);
    if (values) return (name === 'set' ? text.split(',') : [text]).every((each) => values.includes(each));
    if (kind === 'text' && this.type.letters?.test(text) === false) return false;
    if (holds.kind === 'buffer') return textLength(text) <= (length ?? Infinity);
    return (roughly?.test(text) ?? true) && (check?.test(kind === 'text' ? text : value) ?? true);
  }
}

function bytesFrom(text: TypeRef): TypeRef {
  return { kind: 'made', name: 'Buffer', from: text, make: (value: string) => Buffer.from(value) };
}
