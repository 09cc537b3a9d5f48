import type ts from 'typescript';
import type { TypeDescriptor } from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import { describeType } from '../describe/describe-type';
import type { Draft } from '../describe/draft';
import { TypeTable } from '../describe/type-table';
import type { ProjectOptions } from '../project/tsconfig';
import { ClassLinker } from './class-linker';
import { Declarations } from './declarations';
import type { Insertion } from './insertions';
import { Code, toJsonSource, toSource } from './to-source';

const LAYOUT: TypeDescriptor['entityGeneratorType'] = 1;

/** Puts the descriptor before an argument of type `any`, unless that turns out to be a class or a token. */
const UNLESS_TYPE_GIVEN =
  '(type: () => unknown[], first: any): [any] { ' +
  'const given = typeof first === "function" ? first.prototype : first && first.entityGeneratorType; ' +
  'return (given ? [first] : type().concat([first])) as any; }';

/**
 * Collects the changes to one file. `create<T>(x)` becomes `create<T>(...f(), x)`, where f gives
 * `[descriptor]` but is declared to give `[]`. So the call type-checks exactly as the user wrote it.
 */
export class FileEdits {
  private readonly declarations: Declarations;
  private readonly linker: ClassLinker;
  private readonly inCalls: Insertion[] = [];

  private readonly table: TypeTable;

  constructor(
    private readonly compilation: Compilation,
    loading: ProjectOptions['loading'],
  ) {
    this.declarations = new Declarations(compilation);
    const { target = 0 } = compilation.program.getCompilerOptions();
    const canLoad = loading !== 'await' || target >= compilation.ts.ScriptTarget.ES2017;
    this.linker = new ClassLinker(compilation, this.declarations, canLoad ? loading : undefined);
    this.table = new TypeTable(compilation);
  }

  /** Every added name begins with this. */
  get prefix(): string {
    return this.declarations.prefix;
  }

  describe(call: ts.CallExpression, typeArgument: ts.TypeNode): Draft {
    return describeType(this.compilation, this.table, typeArgument, (declaration, isRemote) =>
      this.linker.reaches(declaration, call, isRemote),
    );
  }

  passDescriptor(
    call: ts.CallExpression,
    mayPassType: boolean,
    { name, root, late, links: drafts }: Draft,
  ): void {
    const { links, beside } = this.linker.link(drafts, call);
    const nodes = new Code(`${this.prefix}nodes()`);
    const descriptor = toSource({
      entityGeneratorType: LAYOUT,
      name,
      nodes,
      root,
      links,
      late: late.length > 0 ? late : undefined,
    });
    this.pass(
      call,
      mayPassType,
      this.declarations.function((self) => `(): [] { ${remembering(self, `[${descriptor}]`)} }`, beside),
    );
  }

  /** Fails only this call, so that the rest of the file's tests still run. */
  passFailure(call: ts.CallExpression, mayPassType: boolean, message: string): void {
    const failed: TypeDescriptor = {
      entityGeneratorType: LAYOUT,
      name: '',
      nodes: [],
      root: 0,
      links: {},
      failure: message,
    };
    const body = (): string => `(): [] { return [${toSource(failed)}] as any; }`;
    this.pass(call, mayPassType, this.declarations.function(body));
  }

  insertions(): Insertion[] {
    if (this.inCalls.length === 0) return [];
    const firstUse = Math.min(...this.inCalls.map(({ at }) => at));
    const table = `${this.prefix}nodes`;
    this.declarations.named(table, `(): unknown { ${remembering(table, toJsonSource(this.table.nodes))} }`);
    return [...this.inCalls, ...this.declarations.insertions(firstUse)].sort((a, b) => a.at - b.at);
  }

  private pass(call: ts.CallExpression, mayPassType: boolean, source: string): void {
    const [first] = call.arguments;
    const at = call.arguments.pos;
    if (first && mayPassType) {
      const choose = this.declarations.function(() => UNLESS_TYPE_GIVEN);
      this.inCalls.push({ at, text: `...${choose}(${source},` }, { at: first.end, text: ')' });
    } else {
      this.inCalls.push({ at, text: `...${source}()${first ? ',' : ''}` });
    }
  }
}

/** A function body that gives the same object each time, because the runtime keeps its plans by descriptor. */
function remembering(self: string, value: string): string {
  return `const self: any = ${self}; return self.kept || (self.kept = ${value});`;
}
