import type ts from 'typescript';
import { cached } from '../../core/support/cache';
import type { Compilation } from '../compilation';
import type { Insertion } from './insertions';

/**
 * The functions and imports added to one file. Functions are hoisted, so they work above their own line and
 * in a `jest.mock` factory. One declared in a block is made anew on each entry, like the block's classes.
 */
export class Declarations {
  /** Babel lets a `jest.mock` factory use only those outer names that begin with "mock". */
  readonly prefix: string = 'mockEntityType$';
  private readonly names = new Map<string, string>();
  private readonly imports: string[] = [];
  private readonly nested: Insertion[] = [];
  private readonly topLevel: string[] = [];

  constructor(private readonly compilation: Compilation) {
    while (compilation.file.text.includes(this.prefix)) this.prefix += '$';
  }

  /** Declares a function once, in the scope of `beside` or else the file's, and gives its name. */
  function(signatureAndBody: (name: string) => string, beside?: ts.Node): string {
    const inBlock = beside && beside.parent !== this.compilation.file ? beside : undefined;
    return this.once(`${inBlock?.end} ${signatureAndBody('')}`, (name) =>
      this.named(name, signatureAndBody(name), inBlock),
    );
  }

  named(name: string, signatureAndBody: string, beside?: ts.Node): void {
    const text = `; /* istanbul ignore next */ function ${name}${signatureAndBody}`;
    if (beside) this.nested.push({ at: beside.end, text });
    else this.topLevel.push(text);
  }

  /** Adds a statement once, after the file's imports, and gives the name that it declares. */
  besideImports(statement: (name: string) => string): string {
    return this.once(`import ${statement('')}`, (name) => this.imports.push(`;${statement(name)};`));
  }

  /** Declares a top-level constant once, at an offset or else at the end of the file, and gives its name. */
  constant(value: string, at?: number): string {
    return this.once(`const ${at} ${value}`, (name) => {
      const text = `;const ${name} = ${value};`;
      if (at === undefined) this.topLevel.push(text);
      else this.nested.push({ at, text });
    });
  }

  /** `firstUse` is the offset of the first rewritten call. */
  insertions(firstUse: number): Insertion[] {
    const atEnd = { at: this.compilation.file.text.length, text: `\n${this.topLevel.join('')}\n` };
    return [
      ...(this.imports.length > 0 ? [{ at: this.importOffset(firstUse), text: this.imports.join('') }] : []),
      ...this.nested,
      ...(this.topLevel.length > 0 ? [atEnd] : []),
    ];
  }

  /** After the user's imports, because the order in which files load decides whether their cycles work. */
  private importOffset(firstUse: number): number {
    const { ts, file } = this.compilation;
    const earlier = file.statements.filter((statement) => statement.end <= firstUse);
    const last = earlier.findLast(
      (node) => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node),
    );
    return (last ?? earlier.at(-1))?.end ?? file.getStart();
  }

  private once(key: string, declare: (name: string) => void): string {
    return cached(this.names, key, () => {
      const name = `${this.prefix}${this.names.size}`;
      declare(name);
      return name;
    });
  }
}
