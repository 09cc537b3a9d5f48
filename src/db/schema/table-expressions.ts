import type { Expression, RowCheck } from '../../core/model/sql/expression';
import { parseExpression } from '../../core/model/sql/parse-expression';
import { sqlKindOf } from '../../core/model/sql/sql-types';
import type { SqlSyntax } from '../../core/model/sql/tokens';
import { cached } from '../../core/support/cache';
import { findByName, type TableDefinition, type UniqueDefinition } from './table-definition';

/** Parses the SQL in one table's definition. A computed column stands for what it is computed from. */
export class TableExpressions {
  private readonly opened: Set<string> = new Set<string>();
  private readonly parsed: Map<string, Expression> = new Map<string, Expression>();

  constructor(
    private readonly definition: TableDefinition,
    private readonly syntax: SqlSyntax,
  ) {}

  parse(sql: string): Expression {
    const parse = (): Expression => parseExpression(sql, (name) => this.column(name), this.syntax);
    // Within a computed column, that column's own name reads differently.
    return this.opened.size > 0 ? parse() : cached(this.parsed, sql, parse);
  }

  checks(): RowCheck[] {
    return this.definition.checks.map((check) => ({ ...check, expression: this.parse(check.sql) }));
  }

  /** Undefined if any part is more than a column. */
  plainColumns({ parts }: UniqueDefinition): string[] | undefined {
    const parsed = parts.map(({ sql }) => this.parse(sql));
    return parsed.every((each) => each.kind === 'column') ? parsed.map(({ name }) => name) : undefined;
  }

  private column(name: string): Expression | undefined {
    const column = findByName(this.definition.columns, name);
    if (column === undefined || this.opened.has(column.name)) return undefined;
    if (column.computed === undefined)
      return {
        kind: 'column',
        name: column.name,
        holds: sqlKindOf(column.type),
        ...(this.syntax.patternsSeePadding &&
          column.type.name === 'character' && { padsTo: column.type.length }),
      };
    this.opened.add(column.name);
    const expression = this.parse(column.computed);
    this.opened.delete(column.name);
    return expression;
  }
}
