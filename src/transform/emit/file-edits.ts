import type ts from 'typescript';
import type { TypeDescriptor } from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import type { Draft } from '../describe/draft';
import { ClassLinker } from './class-linker';
import { Declarations } from './declarations';
import type { Insertion } from './insertions';
import { toSource } from './to-source';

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

  constructor(compilation: Compilation) {
    this.declarations = new Declarations(compilation);
    this.linker = new ClassLinker(compilation, this.declarations);
  }

  /** Every added name begins with this. */
  get prefix(): string {
    return this.declarations.prefix;
  }

  passDescriptor(call: ts.CallExpression, mayPassType: boolean, { name, nodes }: Draft): void {
    const linked = this.linker.link(nodes, call);
    // `as const` spares the type checker from comparing every node with every other.
    const descriptor = `${toSource({ entityGeneratorType: LAYOUT, name, nodes: linked.nodes })} as const`;
    // The same object each time, because the runtime keeps its plans by descriptor.
    const body = (self: string): string =>
      `(): [] { const self: any = ${self}; return self.args || (self.args = [${descriptor}]); }`;
    this.pass(call, mayPassType, this.declarations.function(body, linked.beside));
  }

  /** Fails only this call, so that the rest of the file's tests still run. */
  passFailure(call: ts.CallExpression, mayPassType: boolean, message: string): void {
    const failed: TypeDescriptor = { entityGeneratorType: LAYOUT, name: '', nodes: [], failure: message };
    const body = (): string => `(): [] { return [${toSource(failed)}] as any; }`;
    this.pass(call, mayPassType, this.declarations.function(body));
  }

  insertions(): Insertion[] {
    if (this.inCalls.length === 0) return [];
    const firstUse = Math.min(...this.inCalls.map(({ at }) => at));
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
