/** What differs between databases in how an expression is written. */
export interface SqlSyntax {
  /** In a string, a backslash escapes the next character. */
  readonly backslashEscapes?: boolean;
  readonly likeIgnoresCase?: boolean;
  /** A pattern is matched against a `char(n)` column with the spaces that pad it. */
  readonly patternsSeePadding?: boolean;
  /** Square brackets quote a name, and are no array. */
  readonly bracketsQuote?: boolean;
}

export interface SqlToken {
  /** A `word` is unquoted, and its text is in lower case. A `name` is quoted. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'symbol';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const BLANK = /\s+|--.*|\/\*[\s\S]*?\*\//y;
const PLAIN_STRING = /(?:n|_[a-z\d]+)?'((?:[^']|'')*)'/iy;
const ESCAPED_STRING = /(?:e|n|_[a-z\d]+)?'((?:[^'\\]|''|\\[\s\S])*)'/iy;
const QUOTED_NAME = /"((?:[^"]|"")*)"|`((?:[^`]|``)*)`/y;
const BRACKETED_NAME = /\[([^\]]*)\]/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const WORD = /[\p{L}_][\p{L}\p{N}_$]*/uy;
const SYMBOL = /::|<=>|->>?|#>>?|!?~~?\*?|[<>!=]=|<>|\|\||&&|<@|@>|\?[&|]|<<|>>|[\s\S]/y;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '%': '\\%', _: '\\_' };

/** It never fails: a character that it does not know is a symbol. */
export function tokenize(sql: string, syntax: SqlSyntax = {}): SqlToken[] {
  const tokens: SqlToken[] = [];
  for (let start = 0; start < sql.length;) {
    const read = (pattern: RegExp): RegExpExecArray | null => (
      (pattern.lastIndex = start),
      pattern.exec(sql)
    );
    const add = (kind: SqlToken['kind'], [whole]: RegExpExecArray, text: string): void => {
      tokens.push({ kind, text, start, end: start + whole.length });
      start += whole.length;
    };
    const hasEscapes = syntax.backslashEscapes === true || /^e'/i.test(sql.slice(start, start + 2));
    let match: RegExpExecArray | null;
    if ((match = read(BLANK))) start += match[0].length;
    else if ((match = read(hasEscapes ? ESCAPED_STRING : PLAIN_STRING)))
      add('string', match, unescaped(match[1]!, hasEscapes));
    else if ((match = read(QUOTED_NAME)))
      add('name', match, match[1]?.replaceAll('""', '"') ?? match[2]!.replaceAll('``', '`'));
    else if (syntax.bracketsQuote && (match = read(BRACKETED_NAME))) add('name', match, match[1]!);
    else if ((match = read(NUMBER))) add('number', match, match[0]);
    else if ((match = read(WORD))) add('word', match, match[0].toLowerCase());
    else add('symbol', (match = read(SYMBOL)!), match[0]);
  }
  return tokens;
}

function unescaped(text: string, hasEscapes: boolean): string {
  if (!hasEscapes) return text.replaceAll("''", "'");
  return text.replace(/''|\\([\s\S])/g, (_, letter?: string) =>
    letter === undefined ? "'" : (ESCAPES[letter] ?? letter),
  );
}

/** Reads tokens from left to right. */
export class TokenReader {
  position: number = 0;

  constructor(readonly tokens: readonly SqlToken[]) {}

  peek(ahead: number = 0): SqlToken | undefined {
    return this.tokens[this.position + ahead];
  }

  /** The text of a keyword or a symbol, which a string or a quoted name is never taken for. */
  keyword(ahead: number = 0): string | undefined {
    const token = this.peek(ahead);
    return token?.kind === 'word' || token?.kind === 'symbol' ? token.text : undefined;
  }

  next(): SqlToken {
    const token = this.tokens[this.position++];
    if (token === undefined) throw new SyntaxError('The SQL ends too soon.');
    return token;
  }

  /** Passes these keywords, if they all come next. */
  take(...keywords: string[]): boolean {
    const isThere = keywords.every((each, index) => this.keyword(index) === each);
    if (isThere) this.position += keywords.length;
    return isThere;
  }

  expect(keyword: string): void {
    if (!this.take(keyword)) throw new SyntaxError(`The SQL lacks ${keyword}.`);
  }

  /** Passes what stands in parentheses, and gives its parts between the commas. */
  group(): SqlToken[][] {
    this.expect('(');
    const parts: SqlToken[][] = [[]];
    for (let depth = 0; ;) {
      const [keyword, token] = [this.keyword(), this.next()];
      if (keyword === ')' && depth === 0) return parts;
      depth += Number(keyword === '(') - Number(keyword === ')');
      if (keyword === ',' && depth === 0) parts.push([]);
      else parts.at(-1)!.push(token);
    }
  }
}
