import { EntityGenerator } from '../../src';
import { errorOf } from '../support/entities';
import ts from 'typescript';
import type { TypeDescriptor } from '../../src/sources/typescript/descriptor';
import { TYPED_CALLS } from '../../src/transform/call-names';
import { linked, outline, rootOf } from './support/outline';
import { Project } from './support/project';

const descriptor = expect.objectContaining({ entityGeneratorType: 1, name: 'Row' });

describe('which calls get a descriptor', () => {
  const methods = [...TYPED_CALLS].filter(([, kind]) => kind === 'method').map(([name]) => name);
  const rewritten = [
    ...methods.flatMap((name) => [`EntityGenerator.${name}<Row>()`, `generator.${name}<Row>()`]),
    'defineFactory<Row>()',
    '[token<Row>()]',
    'library.EntityGenerator.create<Row>()',
    'Reexported.create<Row>()',
    'Subclass.create<Row>()',
    'maybe?.create<Row>()',
    "generator['create']<Row>()",
    'make<Row>()',
    'alias<Row>()',
  ];
  const withArgument = [
    '{ id: 1 }',
    'new Row()',
    '(row) => {}',
    'function () {}',
    '{} as any',
    '...([{}] as [{}])',
  ];
  const withType = [
    'Row',
    'Hidden',
    'BigInt',
    'Row as any',
    'token<Row>()',
    'token<Row>() as any',
    'generic(Row)',
    'Row as library.Source<Row>',
    'Row as Function & { prototype: Row }',
  ];
  const untouched = ['EntityGenerator.create()', 'other.create<Row>()', 'Overriding.create<Row>()'];
  const passing = (argument: string): string => `generator.create<Row>(${argument})`;
  const calls = [...rewritten, ...untouched, ...[...withArgument, ...withType].map(passing)];

  const project = new Project({
    'support.ts': "export { EntityGenerator as Reexported } from 'entity-generator';",
    'main.ts': `
      import { EntityGenerator, defineFactory, typeOf as token } from 'entity-generator';
      import * as library from 'entity-generator';
      import { Reexported } from './support';
      class Row { id!: number }
      class Hidden { private constructor() {} }
      class Subclass extends EntityGenerator {}
      class Overriding extends EntityGenerator { static create<T>(...args: any[]) { return args as T; } }
      const generator = new EntityGenerator();
      const maybe = generator as EntityGenerator | undefined;
      const other = { create: <T>(...args: T[]) => args };
      const generic = <C extends new () => Row>(type: C) => type;
      const { create: make } = EntityGenerator;
      const alias = EntityGenerator.create;
      export const results = { ${calls.map((call) => `${JSON.stringify(call)}: ${call}`).join(',\n')} };`,
  });
  const argumentsOf = (call: string) => project.run<{ results: Record<string, unknown[]> }>().results[call];

  it.each(rewritten)('%s', (call) => expect(argumentsOf(call)).toEqual([descriptor]));
  it.each(withArgument)('before %s', (argument) => {
    expect(argumentsOf(passing(argument))).toEqual([descriptor, expect.anything()]);
  });
  it.each(withType)('not before %s', (argument) => expect(argumentsOf(passing(argument))).toHaveLength(1));
  it.each(untouched)('not %s', (call) => expect(argumentsOf(call)).toEqual([]));
});

describe('the rewritten text', () => {
  const main = `import { EntityGenerator, typeOf } from 'entity-generator'
import type { Customer } from './customer'
export const mockEntityType$0 = typeOf<{ big: 1n }>()
export function run(given: any) {
  class Local { customer!: Customer }
  EntityGenerator.create<Local>(given)
  EntityGenerator.create<Customer>((customer) => customer.name.length)
  return EntityGenerator.create<Customer>({
    nmae: 'John',
  })
} // no line break follows`;
  const project = new Project({ 'main.ts': main, 'customer.ts': 'export class Customer { name!: string }' });

  it('keeps every line where it was', () => {
    const lines = project.rewritten().split('\n');
    main.split('\n').forEach((line, at) => expect(lines[at]?.slice(0, 20)).toBe(line.slice(0, 20)));
  });

  it("type-checks, but for the user's own mistake", () => {
    project.write({ 'checked.ts': project.rewritten() });
    const program = ts.createProgram([project.path('checked.ts')], {
      ...{ strict: true, noUnusedLocals: true, noUnusedParameters: true, allowUnreachableCode: false },
      ...{ module: ts.ModuleKind.Node16, lib: ['lib.es2020.d.ts'], types: [], skipLibCheck: true },
    });
    const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => ({
      line: file!.getLineAndCharacterOfPosition(start!).line + 1,
      text: ts.flattenDiagnosticMessageText(messageText, ' '),
    }));
    expect(errors).toEqual([{ line: 9, text: expect.stringContaining("'nmae' does not exist") }]);
  });

  it("keeps the user's names, literals and paths as text", () => {
    const odd = ['"]}); throw 1; //', '*/ `${x}` \\', 'a\nb\u2028c', '__proto__', '$&'];
    const members = odd.map((text) => JSON.stringify(text).replace('\u2028', '\\u2028'));
    const oddProject = new Project({
      'it\'s "odd".ts': `export class Odd { ${members.map((text) => `declare ${text}: ${text};`).join(' ')} }`,
      'main.ts': `import { typeOf } from 'entity-generator'; import type { Odd } from './it\\'s "odd"';
        export const odd = typeOf<Odd>();`,
    });
    const descriptor = oddProject.run().odd!;
    const [{ nodes }, root] = [descriptor, rootOf(descriptor)];
    expect(linked(descriptor.links, root.class)).toHaveProperty('name', 'Odd');
    expect(root.properties.map(([name, type]) => [name, nodes[type]])).toEqual(
      odd.map((text) => [text, { kind: 'literals', values: [text] }]),
    );
  });
});

describe('a type that cannot be described', () => {
  const project = new Project({
    'order.ts': "import { Line } from './missing';\nexport interface Order {\n  lines: Line[];\n}",
    'main.ts': `import { typeOf } from 'entity-generator';
      import type { Order } from './order';
      export const bare = <T>() => typeOf<T>();
      export const nested = <T>() => typeOf<{ items: T[] }>();
      export const mapped = <T>() => typeOf<Partial<T>>();
      export const merged = <T>() => typeOf<T & { id: number }>();
      export const misspelt = () => typeOf<Custmer>();
      export const inner = () => typeOf<Order>();
      interface Child extends Nowhere { id: number }
      export const base = () => typeOf<Child>();
      export const fine = () => typeOf<string>();`,
  });
  const call = (name: string) => () => project.run<Record<string, () => TypeDescriptor>>()[name]!();

  it.each([
    ['bare', /^Cannot generate T at .*main\.ts:3: T depends on a type parameter.*\n.*typeOf<Customer>\(\)/],
    ['nested', /main\.ts:4: T depends on a type parameter/],
    ['mapped', /main\.ts:5: T depends on a type parameter/],
    ['merged', /main\.ts:6: T depends on a type parameter/],
    ['misspelt', /cannot resolve `Custmer` at .*main\.ts:7\.\nImport or declare/],
    ['inner', /^Cannot generate Order at .*main\.ts:8: TypeScript cannot resolve `Line` at .*order\.ts:3/],
    ['base', /cannot resolve `Nowhere` at .*main\.ts:9/],
  ])('fails when the call runs: %s', (name, message) => {
    expect(errorOf(() => EntityGenerator.create(call(name)() as never))).toMatchObject({
      code: 'UNSUPPORTED_TYPE',
      message: expect.stringMatching(message),
    });
  });

  it("leaves the file's other calls working", () => expect(outline(call('fine')())).toBe('string'));
});

describe('the project', () => {
  const outlineIn = (type: string, files: Record<string, string>, options?: object): string => {
    const main = `import { typeOf } from 'entity-generator'; export const type = typeOf<${type}>();`;
    return outline(new Project({ ...files, 'main.ts': main }, options).run().type!);
  };

  it('shows null even without strictNullChecks', () => {
    expect(outlineIn('Date | null', {}, { strict: false })).toBe('date | null');
  });

  it('has its declaration files, @types and global declarations read when needed', () => {
    const files = {
      'ambient.d.ts': 'interface A { a: string }',
      'node_modules/@types/b/index.d.ts': 'interface B { b: number }',
      'global.ts': 'export {}; declare global { interface C { c: URL } }',
    };
    expect(outlineIn('[A, B, C]', files, { types: ['b'] })).toBe(
      '[{a: string}, {b: number}, {c: <it is of the built-in type URL>}]',
    );
  });

  it('is named when its tsconfig cannot be read', () => {
    expect(() => outlineIn('string', { 'tsconfig.json': '{ "a": ' })).toThrow(/cannot read .*tsconfig\.json/);
  });
});
