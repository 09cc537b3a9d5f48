import { escapePattern } from '../../support/escape-pattern';
import { isArray } from '../../support/guards';
import type { Requirement } from '../constraints/requirement';
import { ofCount, ofValue, ofYear } from './comparison-demands';
import { COMPARISONS, evaluateExpression, type RowState, truthOf } from './evaluate-expression';
import { call, type Call, columnsOf, constant, type Expression } from './expression';
import { isKnown, JsonValue, sqlValue, textOf } from './sql-values';

/** Ways for a column's value to suit an expression, any of which may do. With none, only null can. */
export type Demands = readonly (readonly Requirement[])[];

const ANY: Demands = [[]];
const IMPOSSIBLE: Demands = [];
const MAX_WAYS = 16;

const NEGATED: Readonly<Record<string, string>> = {
  '=': '<>',
  '<>': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};
const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** What text must match to be left as it is by each function. */
const UNCHANGED_BY: Readonly<Record<string, RegExp>> = { lower: /^[^A-Z]*$/, upper: /^[^a-z]*$/ };
const NEARLY_THE_SAME = /^(cast|trim|ltrim|rtrim|lower|upper|abs|round|floor|ceil|date|coalesce)$/;
/** The source of a pattern that is anchored at its end, and has nothing that could match a space. */
const ENDS_WITHOUT_SPACE = /^(?:[^ .\\[]|\[(?!\^)|\\[^sDWxu ])*\$$/;
const READS_TIME = /^(date|datetime|strftime|julianday|unixepoch)$/;
const JSON_EXAMPLES: Readonly<Record<string, unknown>> = {
  object: {},
  array: [],
  string: 'text',
  number: 1,
  boolean: true,
};

/**
 * What some expressions ask of one column, as far as the others are known. It only guides a search: a value that meets
 * the demands is still put to the expressions.
 */
export function demandsOn(column: string, expressions: readonly Expression[], state: RowState): Demands {
  return new DemandReader(column, state).of(call('and', ...expressions), true);
}

/** The few values that would do, if that is all that is demanded. */
export function choicesIn(demands: Demands): unknown[] | undefined {
  const lists = demands.flatMap(([only, other]) => (only?.kind === 'oneOf' && !other ? [only.values] : []));
  return lists.length > 0 && lists.length === demands.length ? lists.flat() : undefined;
}

class DemandReader {
  constructor(
    private readonly column: string,
    private readonly state: RowState,
  ) {}

  /** For the expression to have the truth that is wanted. */
  of(expression: Expression, wanted: boolean): Demands {
    if (!this.reads(expression)) return truthOf(this.value(expression)) === !wanted ? IMPOSSIBLE : ANY;
    if (expression.kind !== 'call') return [[{ kind: 'oneOf', values: [wanted] }]];
    const { name, args } = expression;
    const [first, second, third] = args as [Expression, Expression, Expression];
    switch (name) {
      case 'not':
        return this.of(first, !wanted);
      case 'is true':
      case 'coalesce':
        return this.of(first, wanted);
      case 'and':
      case 'or': {
        const parts = args.map((each) => this.of(each, wanted));
        return (name === 'and') === wanted ? parts.reduce(both, ANY) : parts.flat().slice(0, MAX_WAYS);
      }
      case 'if':
        return this.branches(first, this.of(second, wanted), this.of(third, wanted));
      case 'is null':
        if (!wanted) return this.ofPresent(first);
        return first.kind === 'column' ? IMPOSSIBLE : ANY;
      case 'is same':
        return this.of(call('=', first, second), wanted);
      case 'matches':
        return this.ofPattern(first, this.value(second) as RegExp, wanted);
    }
    if (Object.hasOwn(COMPARISONS, name))
      return this.ofComparison(wanted ? name : NEGATED[name]!, first, second);
    return wanted ? this.ofMembership(expression) : ANY;
  }

  /** Text must fill its column where the pattern has no place for the padding. */
  private ofPattern(text: Expression, regex: RegExp, wanted: boolean): Demands {
    const pattern: Requirement = { kind: 'pattern', regex, negated: !wanted };
    const isFull =
      wanted && text.kind === 'call' && text.name === 'padded' && ENDS_WITHOUT_SPACE.test(regex.source);
    return [isFull ? [pattern, { kind: 'length', min: this.value(text.args[1]!) as number }] : [pattern]];
  }

  /** For a result not to be null. A member's name stands in for its value. */
  private ofPresent(side: Expression): Demands {
    if (isMember(side)) return this.ofDocument(side, this.value(side.args[1]!));
    const readsTime =
      side.kind === 'call' &&
      READS_TIME.test(side.name) &&
      side.args.some((each) => each.kind === 'column' && each.holds === 'text');
    return readsTime ? [[{ kind: 'format', format: 'date' }], [{ kind: 'format', format: 'iso8601' }]] : ANY;
  }

  /** For a document, or a member of one, to be like an example. */
  private ofDocument(side: Expression, example: unknown): Demands {
    if (!isMember(side)) return [[{ kind: 'oneOf', values: [example] }]];
    const key = this.value(side.args[1]!);
    return this.ofDocument(side.args[0]!, typeof key === 'number' ? [example] : { [String(key)]: example });
  }

  private ofMembership({ name, args }: Call): Demands {
    const [first, second] = args as [Expression, Expression];
    if (!['in', '<@', '@>', '&&', '?', '?&', '?|'].includes(name)) return ANY;
    const isFirst = this.reads(first);
    const other = this.value(isFirst ? second : first);
    if (!isKnown(other) || other === null) return ANY;
    if (other instanceof JsonValue) return this.ofDocument(first, other.value);
    if (name.startsWith('?')) {
      const keys = name === '?' ? [other] : [sqlValue(other, 'list')].flat();
      return this.ofDocument(first, Object.fromEntries(keys.map((key) => [textOf(key), key])));
    }
    if (name === 'in' && !isFirst) return [[{ kind: 'contains', values: [other] }]];
    const values = sqlValue(other, 'list');
    if (!isArray(values) || !values.every(isKnown)) return ANY;
    if (name === 'in' && !this.isColumn(first))
      return values.flatMap((each) => this.compared(first, '=', each));
    if (name === 'in') return [[{ kind: 'oneOf', values }]];
    if (name === (isFirst ? '@>' : '<@')) return [[{ kind: 'contains', values }]];
    return [[{ kind: 'oneOf', values: values.map((_, index) => values.slice(0, index + 1)) }]];
  }

  private ofComparison(operator: string, left: Expression, right: Expression): Demands {
    if (!this.reads(left)) return this.ofComparison(MIRRORED[operator] ?? operator, right, left);
    if (!this.reads(right)) return this.compared(left, operator, this.value(right));
    const regex = [left, right].map((side) => side.kind === 'call' && UNCHANGED_BY[side.name]).find(Boolean);
    return operator === '=' && regex instanceof RegExp ? [[{ kind: 'pattern', regex }]] : ANY;
  }

  /** For `side`, which reads the column, to stand in this relation to a value. */
  private compared(side: Expression, operator: string, value: unknown): Demands {
    if (!isKnown(value) || value === null) return ANY;
    if (!this.reads(side)) return this.of(call(operator, side, constant(value)), true);
    if (side.kind === 'column') return ofValue(operator, sqlValue(value, side.holds));
    if (typeof value === 'boolean') return this.of(side, value === (operator === '='));
    const { name, args } = side as Call;
    const [first, second, third] = args as [Expression, Expression, Expression];
    if (name === 'if')
      return this.branches(
        first,
        this.compared(second, operator, value),
        this.compared(third, operator, value),
      );
    if (NEARLY_THE_SAME.test(name)) return this.compared(first, operator, value);
    if (/^[-+*/]$/.test(name)) return this.undone(name, first, second, operator, value);
    if (/^(length|octet_length|cardinality|(json_)?array_length)$/.test(name))
      return ofCount(/^(octet_)?length$/.test(name) ? 'length' : 'size', operator, Number(value));
    if (name === 'date_part' && this.value(first) === 'year') return ofYear(operator, Number(value));
    const argument = second && this.value(second);
    if (name === 'strpos' && typeof argument === 'string') {
      const negated = COMPARISONS[operator]!(0 - Number(value));
      return [[{ kind: 'pattern', regex: new RegExp(`.${escapePattern(argument)}`), negated }]];
    }
    if (isMember(side) && typeof value === 'number')
      return this.ofDocument(side, value + (operator === '<' ? -1 : Number(operator.endsWith('>'))));
    if (operator !== '=') return ANY;
    if (name === 'json_type' && first.kind === 'column' && first.holds === 'text' && !second)
      return this.ofDocument(first, JSON.stringify(JSON_EXAMPLES[textOf(value).toLowerCase()] ?? 1));
    if (name === '%' && value === 0 && typeof argument === 'number' && argument > 0)
      return [[{ kind: 'multipleOf', step: argument }]];
    if (name === 'json_typeof') return this.ofDocument(first, JSON_EXAMPLES[textOf(value)]);
    if (isMember(side)) return this.ofDocument(side, value instanceof JsonValue ? value.value : value);
    const skipped = name === 'left' ? 0 : name === 'substr' ? Number(argument) - 1 : NaN;
    const text = escapePattern(textOf(value));
    if (skipped >= 0)
      return [[{ kind: 'pattern', regex: new RegExp(`^${skipped ? `.{${skipped}}` : ''}${text}`) }]];
    return name === 'right' ? [[{ kind: 'pattern', regex: new RegExp(`${text}$`) }]] : ANY;
  }

  /** Moves one step of arithmetic to the other side. */
  private undone(
    name: string,
    left: Expression,
    right: Expression,
    operator: string,
    value: unknown,
  ): Demands {
    const isLeft = this.reads(left);
    const [own, other] = isLeft ? [left, right] : [right, left];
    if (this.reads(other) || (name === '/' && !isLeft)) return ANY;
    const inverse =
      name === '-' && !isLeft
        ? call('-', other, constant(value))
        : call({ '+': '-', '-': '+', '*': '/', '/': '*' }[name]!, constant(value), other);
    const operand = this.value(other);
    const turns = name === '-' ? !isLeft : name !== '+' && typeof operand === 'number' && operand < 0;
    return this.compared(own, turns ? (MIRRORED[operator] ?? operator) : operator, this.value(inverse));
  }

  private branches(condition: Expression, then: Demands, otherwise: Demands): Demands {
    const test = call('is true', condition);
    return [...both(this.of(test, true), then), ...both(this.of(test, false), otherwise)];
  }

  private isColumn(expression: Expression): boolean {
    return expression.kind === 'call'
      ? expression.name === 'cast' && this.isColumn(expression.args[0]!)
      : this.reads(expression);
  }

  private reads(expression: Expression): boolean {
    return columnsOf(expression).includes(this.column);
  }

  private value(expression: Expression): unknown {
    return evaluateExpression(expression, this.state);
  }
}

function isMember(expression: Expression): expression is Call & { readonly name: '->' | '->>' } {
  return expression.kind === 'call' && /^->>?$/.test(expression.name);
}

function both(first: Demands, second: Demands): Demands {
  return first.flatMap((one) => second.map((other) => [...one, ...other])).slice(0, MAX_WAYS);
}
