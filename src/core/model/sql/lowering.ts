import { unlessThrown } from '../../support/attempt';
import { isArray } from '../../support/guards';
import { call, constant, type Expression } from './expression';
import { SYNONYMS } from './sql-functions';
import { globPattern, likePattern, posixPattern, similarPattern } from './sql-patterns';
import { sqlKindOf } from './sql-types';
import { isKnown, sqlValue } from './sql-values';
import type { SqlSyntax } from './tokens';

// SQL says each thing in many ways. These turn them into the few calls that are evaluated and solved.

export function not(expression: Expression): Expression {
  return call('not', expression);
}

export function functionCall(name: string, args: readonly Expression[]): Expression {
  const [first, second] = args as [Expression, Expression];
  if (name === '<=>') return call('is same', first, second);
  if (name === 'xor') return call('<>', not(first), not(second));
  if (name === 'isnull' && args.length === 1) return call('is null', first);
  if (name === 'locate' && args.length === 2) return call('strpos', second, first);
  const flags = name === 'regexp_like' ? (args[2] ? textIn(args[2]) : '') : undefined;
  if (flags !== undefined && /^[cimnu]*$/.test(flags))
    return patternTest(/i[^c]*$/.test(flags) ? '~*' : '~', first, second, undefined, {})!;
  if (name === 'year' && args.length === 1) return call('date_part', constant(name), first);
  if (name === 'uuid_extract_version')
    return call('cast', call('substr', first, constant(15), constant(1)), constant('number'));
  if (name === 'datetime' && args.length === 1 && textIn(first) === 'now') return call('now');
  if (name === 'date' && args.length === 1 && textIn(first) === 'now') return call('current_date');
  // With more arguments these are other functions.
  if (/^(date|json_length|json_array_length)$/.test(name) && args.length > 1) return call('', ...args);
  if (name.startsWith('->') && textIn(second)?.startsWith('$')) return call('', ...args);
  return call(Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name]! : name, ...args);
}

export function castTo(type: string, value: Expression): Expression {
  const kind = sqlKindOf({ name: type, isList: type.endsWith('[]') });
  if (kind === 'other' || (kind === 'list' && value.kind === 'call')) return value;
  if (value.kind === 'constant') {
    const cast = sqlValue(value.value, kind);
    return isKnown(cast) ? constant(cast) : call('');
  }
  if (type === 'date') return call('date', value);
  return value.kind === 'column' && value.holds === kind
    ? { ...value, padsTo: undefined }
    : call('cast', value, constant(kind));
}

/** For `left = ANY (list)` and its like. `test` applies the operator to one item. */
export function quantified(
  isAll: boolean,
  operator: string,
  left: Expression,
  list: Expression,
  test: (item: Expression) => Expression,
): Expression {
  if (operator === '=' && !isAll) return call('in', left, list);
  if (/^(<>|!=)$/.test(operator) && isAll) return not(call('in', left, list));
  if (list.kind === 'call' && list.name === 'array')
    return call(isAll ? 'and' : 'or', ...list.args.map(test));
  return list.kind === 'constant' && isArray(list.value)
    ? call(isAll ? 'and' : 'or', ...list.value.map(constant).map(test))
    : call('', left, list);
}

/** Undefined if the operator matches no pattern. */
export function patternTest(
  operator: string,
  text: Expression,
  pattern: Expression,
  escape: Expression | undefined,
  { likeIgnoresCase = false }: SqlSyntax,
): Expression | undefined {
  if (operator.startsWith('!~')) return not(patternTest(operator.slice(1), text, pattern, escape, {})!);
  // PostgreSQL keeps SIMILAR TO as a regular expression that a function makes.
  if (operator === '~' && pattern.kind === 'call' && /^similar_(to_)?escape$/.test(pattern.name))
    return patternTest('similar', text, pattern.args[0]!, undefined, {});
  const readers = new Map<RegExp, (source: string) => RegExp>([
    [/^(like|~~)$/, (source) => likePattern(source, likeIgnoresCase, textIn(escape))],
    [/^(ilike|~~\*)$/, (source) => likePattern(source, true, textIn(escape))],
    [/^(~\*?|regexp|rlike)$/, (source) => posixPattern(source, operator === '~*')],
    [/^glob$/, globPattern],
    [/^similar$/, similarPattern],
  ]);
  const read = [...readers].find(([operators]) => operators.test(operator))?.[1];
  if (read === undefined) return undefined;
  const source = textIn(pattern);
  const regex = source === undefined ? undefined : unlessThrown(() => read(source));
  const padded = text.kind === 'column' && text.padsTo ? call('padded', text, constant(text.padsTo)) : text;
  return regex ? call('matches', padded, constant(regex)) : call('', text, pattern);
}

function textIn(expression: Expression | undefined): string | undefined {
  return expression?.kind === 'constant' && typeof expression.value === 'string'
    ? expression.value
    : undefined;
}
