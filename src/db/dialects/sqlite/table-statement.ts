import { type SqlSyntax, type SqlToken, tokenize, TokenReader } from '../../../core/model/sql/tokens';
import type { TableDefinition } from '../../schema/table-definition';

export const SYNTAX: SqlSyntax = { likeIgnoresCase: true, bracketsQuote: true };

/** What SQLite's pragmas do not tell of a table. */
export interface TableStatement {
  readonly checks: TableDefinition['checks'];
  /** The expression of each generated column, by its name in lower case. */
  readonly computed: ReadonlyMap<string, string>;
  readonly hasRowId: boolean;
  /** Some constraint has a clause by which a conflict deletes the stored row, or drops the new one. */
  readonly hidesConflicts: boolean;
}

export function readTableStatement(sql: string): TableStatement {
  const [parts, rest] = listIn(sql);
  const checks: { name?: string; sql: string }[] = [];
  const computed = new Map<string, string>();
  for (const part of parts) {
    const reader = new TokenReader(part);
    const inner = (): string => textOf(reader.group().flat(), sql);
    for (let name: string | undefined; reader.peek();) {
      if (reader.take('constraint')) name = reader.next().text;
      else if (reader.take('check')) checks.push({ name, sql: inner() });
      else if (reader.take('as')) computed.set(part[0]!.text.toLowerCase(), inner());
      else if (reader.keyword() === '(') inner();
      else reader.next();
    }
  }
  return {
    checks,
    computed,
    hidesConflicts: parts.some((part) =>
      part.some(
        ({ kind, text }, index) =>
          kind === 'word' && text === 'conflict' && /^(replace|ignore)$/.test(part[index + 1]?.text ?? ''),
      ),
    ),
    hasRowId: !rest.tokens.slice(rest.position).some(({ text }) => text === 'rowid'),
  };
}

/** The parts and the condition of a CREATE INDEX. */
export function readIndexStatement(sql: string): { parts: string[]; where?: string } {
  const [parts, rest] = listIn(sql);
  const isOrder = ({ kind, text }: SqlToken): boolean => kind === 'word' && /^(asc|desc)$/.test(text);
  return {
    parts: parts.map((part) => textOf(isOrder(part.at(-1)!) ? part.slice(0, -1) : part, sql)),
    where: rest.take('where') ? textOf(rest.tokens.slice(rest.position), sql) : undefined,
  };
}

/** The parts of a statement's first parentheses, and what follows them. */
function listIn(sql: string): [SqlToken[][], TokenReader] {
  const reader = new TokenReader(tokenize(sql, SYNTAX));
  while (reader.keyword() !== '(') reader.next();
  return [reader.group(), reader];
}

function textOf(tokens: readonly SqlToken[], sql: string): string {
  return sql.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
}
