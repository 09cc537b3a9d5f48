import { deepClone } from '../../../core/model/instances/clone';
import { evaluateDefault } from '../../../core/model/sql/evaluate-expression';
import { call, constant, type Expression, nodesOf } from '../../../core/model/sql/expression';
import { parseExpression } from '../../../core/model/sql/parse-expression';
import { Interval, isKnown, JsonValue, sqlValue, textOf } from '../../../core/model/sql/sql-values';
import { tokenize } from '../../../core/model/sql/tokens';
import type { PropertyModel } from '../../../core/model/type-model';
import { Random } from '../../../core/random/random';
import { isArray, isDate } from '../../../core/support/guards';
import { typesOf } from '../../../core/values/property-facts';

const UUID_FUNCTION = /^(?!uuid_short$).*uuid|^new(sequential)?id$/;
/** Ways to name the present time that say nothing more of a Date. */
const CLOCK = /^(getdate\(\)|datetime\('now', *'(localtime|utc)'\)|now\(\) at time zone '[^']*'(::text)?)$/i;

/** The value of a column's default in its property's type. Undefined if it has none, or one that cannot be worked out. */
export function defaultValueOf(property: PropertyModel): unknown {
  const preset = property.column!.default;
  const { kind } = typesOf(property)[0]!;
  const isSql = typeof preset === 'function';
  const value = isSql ? valueOfSql(String((preset as () => unknown)())) : deepClone(preset);
  if (kind === 'string' && isSql && isDate(value)) return textOf(value).replace(' 00:00:00.000', '');
  if (kind === 'string' && typeof value === 'number') return String(value);
  if (typeof value !== 'string' || kind === 'string' || kind === 'literals') return value;
  // A default is often written as the database would take it: '{}' for an array, '[]' for JSON.
  if (kind === 'array' && value === '') return [];
  if (kind === 'array' && isArray(sqlValue(value, 'list'))) return itemsIn(value, property);
  if (kind === 'date') return new Date(value);
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

/** A seed from the environment would give every row the same UUID. */
export function freshUuid(): string {
  return new Random(Math.floor(Math.random() * Number.MAX_SAFE_INTEGER)).uuid();
}

function valueOfSql(stated: string): unknown {
  const sql = stated.replace(/\s+on update\s+[\w()]+$/i, '').replace(CLOCK, 'now()');
  const expression = parseExpression(sql, () => undefined);
  const [first] = tokenize(sql);
  // The property's type decides how a literal is read, whatever it is cast to.
  if (first?.kind === 'string' && /^'(?:[^']|'')*'(::[\w\s."[\](),]+)?$/.test(sql)) return first.text;
  if (isApproximate(expression, sql)) return undefined;
  const value = evaluateDefault(withUuids(expression), Date.now());
  if (value instanceof JsonValue) return value.value;
  return isKnown(value) && !(value instanceof Interval) ? value : undefined;
}

/** The evaluator takes a month for 30 days, and does not know whether a division is one of whole numbers. */
function isApproximate(expression: Expression, sql: string): boolean {
  return nodesOf(expression).some(
    (node) =>
      (node.kind === 'call' && node.name === '/') ||
      (node.kind === 'constant' && node.value instanceof Interval && /\d'?\s*(mon|y)/i.test(sql)),
  );
}

function withUuids(expression: Expression): Expression {
  if (expression.kind !== 'call') return expression;
  return UUID_FUNCTION.test(expression.name)
    ? constant(freshUuid())
    : call(expression.name, ...expression.args.map(withUuids));
}

function itemsIn(text: string, property: PropertyModel): unknown[] {
  const [type] = typesOf(property);
  const kind = type?.kind === 'array' ? type.item.kind : undefined;
  const items = sqlValue(text, 'list') as unknown[];
  return kind === 'number' || kind === 'boolean' ? items.map((each) => sqlValue(each, kind)) : items;
}
