import { unlessThrown } from '../../support/attempt';
import { call, constant, type Expression } from './expression';
import { castTo, functionCall, not, patternTest, quantified } from './lowering';
import { type SqlSyntax, type SqlToken, TokenReader, tokenize } from './tokens';

/** What a name stands for, or undefined if it is no column. */
export type ColumnLookUp = (name: string) => Expression | undefined;

const [OR, AND, NOT, IS, COMPARISON, MEMBERSHIP, OTHER, SUM, PRODUCT, SIGN] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

const PRECEDENCE = new Map<string, number>(
  Object.entries({
    'or xor': OR,
    and: AND,
    'is isnull notnull': IS,
    '= == <> != < <= > >= <=>': COMPARISON,
    'not between in like ilike glob regexp rlike similar': MEMBERSHIP,
    '|| ~ ~* !~ !~* ~~ ~~* !~~ !~~* <@ @> && ? ?& ?| -> ->> #> #>> & | << >>': OTHER,
    '+ -': SUM,
    '* / % mod div ^': PRODUCT,
  }).flatMap(([operators, level]) => operators.split(' ').map((each) => [each, level] as const)),
);

const LITERALS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null }));
const WITHOUT_PARENTHESES = /^(current_(date|time|timestamp|user)|localtime(stamp)?)$/;
const WITHIN_TYPE = /^(varying|precision|with|without|time|zone|integer|\.)$/;

/** It never fails. What cannot be read is an unknown function of the columns that it names. */
export function parseExpression(sql: string, columns: ColumnLookUp, syntax: SqlSyntax = {}): Expression {
  const tokens = tokenize(sql, syntax);
  return unlessThrown(() => new ExpressionParser(tokens, columns, syntax).whole()) ?? unread(tokens, columns);
}

function unread(tokens: readonly SqlToken[], columns: ColumnLookUp): Expression {
  const names = tokens.filter(({ kind }) => kind === 'word' || kind === 'name');
  return call('', ...names.flatMap(({ text }) => columns(text) ?? []));
}

/** Parses by operator precedence. */
class ExpressionParser extends TokenReader {
  constructor(
    tokens: readonly SqlToken[],
    private readonly columns: ColumnLookUp,
    private readonly syntax: SqlSyntax,
  ) {
    super(tokens);
  }

  whole(): Expression {
    const expression = this.expression();
    if (this.peek()) throw new SyntaxError('The SQL goes on after the expression.');
    return expression;
  }

  /** Reads on while operators bind more tightly than `above`. */
  private expression(above: number = 0): Expression {
    let left = this.prefixed();
    for (let level; (level = PRECEDENCE.get(this.keyword() ?? '') ?? 0) > above;)
      left = this.infix(left, this.next().text, level);
    return left;
  }

  private infix(left: Expression, operator: string, level: number): Expression {
    switch (operator) {
      case 'not':
        return not(this.take('null') ? call('is null', left) : this.infix(left, this.next().text, level));
      case 'isnull':
        return call('is null', left);
      case 'notnull':
        return not(call('is null', left));
      case 'is':
        return this.take('not') ? not(this.is(left)) : this.is(left);
      case 'in':
        this.expect('(');
        return call('in', left, call('array', ...this.list(')')));
      case 'between': {
        const least = this.expression(level);
        this.expect('and');
        return call('and', call('>=', left, least), call('<=', left, this.expression(level)));
      }
      case 'similar':
        this.expect('to');
    }
    const combine = (right: Expression, escape?: Expression): Expression =>
      patternTest(operator, left, right, escape, this.syntax) ?? functionCall(operator, [left, right]);
    const quantifier = this.keyword(1) === '(' && ['any', 'some', 'all'].find((each) => this.take(each));
    if (quantifier) return quantified(quantifier === 'all', operator, left, this.primary(), combine);
    return combine(this.expression(level), this.take('escape') ? this.primary() : undefined);
  }

  private is(left: Expression): Expression {
    if (this.take('null')) return call('is null', left);
    if (this.take('true')) return call('is true', left);
    if (this.take('false')) return call('is true', not(left));
    const isDistinct = this.take('distinct', 'from');
    const same = call('is same', left, this.expression(IS));
    return isDistinct ? not(same) : same;
  }

  private prefixed(): Expression {
    if (this.take('not')) return not(this.expression(NOT));
    if (this.take('!')) return not(this.expression(SIGN));
    if (this.take('-')) return call('-', constant(0), this.expression(SIGN));
    this.take('+');
    for (let value = this.primary(); ;) {
      if (this.take('::')) value = castTo(this.typeName(), value);
      else if (this.take('collate')) this.next();
      else return value;
    }
  }

  private primary(): Expression {
    if (this.take('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    if (this.take('case')) return this.case();
    if (this.take('array', '[')) return call('array', ...this.list(']'));
    const { kind, text } = this.next();
    if (kind === 'string') return constant(text);
    if (kind === 'number') return constant(Number(text));
    if (kind === 'symbol') throw new SyntaxError(`${text} starts no expression.`);
    // A schema or a table may stand before a name.
    if (this.take('.')) return this.primary();
    if (this.keyword() === '(') return this.call(text);
    if (kind === 'word' && LITERALS.has(text)) return constant(LITERALS.get(text));
    if (kind === 'word' && WITHOUT_PARENTHESES.test(text)) return functionCall(text, []);
    if (kind === 'word' && this.peek()?.kind === 'string') return castTo(text, constant(this.next().text));
    if (kind === 'word' && text === 'interval' && this.peek()?.kind === 'number')
      return castTo(text, constant(`${this.next().text} ${this.next().text}`));
    return this.columns(text) ?? call('');
  }

  /** Arguments that cannot be read spoil this call alone. */
  private call(name: string): Expression {
    const start = this.position;
    const parsed = unlessThrown(() => (this.expect('('), this.argumentsOf(name)));
    if (parsed) return parsed;
    this.position = start;
    return unread(this.group().flat(), this.columns);
  }

  private argumentsOf(name: string): Expression {
    if (name === 'cast') {
      const value = this.expression();
      this.expect('as');
      const result = castTo(this.typeName(), value);
      this.expect(')');
      return result;
    }
    if (name === 'extract') {
      const part = constant(this.next().text);
      this.expect('from');
      return call('date_part', part, ...this.list(')'));
    }
    if (name === 'position') {
      const part = this.expression(MEMBERSHIP);
      this.expect('in');
      return call('strpos', ...this.list(')'), part);
    }
    if (name === 'trim') {
      const side = this.take('leading') ? 'l' : this.take('trailing') ? 'r' : (this.take('both'), '');
      const first = this.keyword() === 'from' ? [] : [this.expression()];
      if (this.take('from')) return call(`${side}trim`, ...this.list(')'), ...first);
      this.take(',');
      return call(`${side}trim`, ...first, ...this.list(')'));
    }
    return functionCall(name, this.list(')'));
  }

  private case(): Expression {
    const subject = this.keyword() === 'when' ? undefined : this.expression();
    const branches = (): Expression => {
      if (!this.take('when')) return this.take('else') ? this.expression() : constant(null);
      const condition = this.expression();
      this.expect('then');
      return call('if', subject ? call('=', subject, condition) : condition, this.expression(), branches());
    };
    const result = branches();
    this.expect('end');
    return result;
  }

  private list(end: string): Expression[] {
    const items: Expression[] = [];
    if (this.take(end)) return items;
    do items.push(this.expression());
    while (this.take(',') || this.take('from') || this.take('for'));
    this.expect(end);
    return items;
  }

  private typeName(): string {
    let name = this.next().text;
    for (;;) {
      if (this.take('.')) name = this.next().text;
      else if (this.keyword() === '(') this.group();
      else if (this.take('[', ']')) name += '[]';
      else if (WITHIN_TYPE.test(this.keyword() ?? '')) name += ` ${this.next().text}`;
      else return name;
    }
  }
}
