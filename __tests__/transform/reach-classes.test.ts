import type { ObjectNode, TypeDescriptor } from '../../src/sources/typescript/descriptor';
import { linked, outline, rootOf } from './support/outline';
import { describeTypes, Project } from './support/project';

const classOf = (descriptor: TypeDescriptor): unknown => linked(descriptor.links, rootOf(descriptor).class);

describe('classes of other files', () => {
  const cases = {
    Anonymous: 'default_1{id: number}',
    'Shop.Till.Drawer': 'Drawer{}',
    Renamed: 'Inner{}',
    Expression: 'Expression{}',
    Holder: 'Holder{plain: unreachable{a: string}, ruled: unreachable decorated{b: string}}',
    "Pick<Holder['ruled'], 'b'>": 'unreachable decorated{b: string}',
    Compiled: 'Compiled{id: number}',
    Declared: 'unreachable{id: number}',
    Invoice: 'Invoice{total: Amount{cents: number}, audit: unreachable{by: string}}',
    "Pick<Invoice, 'total'>": '{Invoice.total: Amount{cents: number}}',
  };
  const descriptorOf = describeTypes(
    `import type Anonymous from './models';
     import type { Shop, Renamed, Expression, Holder } from './models';
     import type { Compiled } from './compiled';
     import type { Declared } from './declared';
     import type { Invoice } from 'billing';`,
    Object.keys(cases),
    {
      'models.ts': `
        import { Key } from 'entity-generator';
        export default class { id!: number }
        export namespace Shop.Till { export class Drawer {} }
        class Inner {}
        export { Inner as Renamed };
        export type Expression = InstanceType<typeof Made>;
        export const Made = class Expression {};
        class Plain { a!: string }
        class Ruled { @Key() b!: string }
        export class Holder { plain!: Plain; ruled!: Ruled }`,
      'compiled.d.ts': 'export declare class Compiled { id: number; private helper; }',
      'compiled.js': 'exports.Compiled = class Compiled {};',
      'declared.d.ts': 'export declare class Declared { id: number }',
      'node_modules/billing/package.json': '{ "name": "billing", "types": "types/index.d.ts" }',
      'node_modules/billing/types/index.d.ts':
        "export { Invoice, Amount } from './inner'; export type { Audit } from './inner';",
      'node_modules/billing/types/inner.d.ts': `
        export declare class Amount { cents: number }
        export declare class Audit { by: string }
        export declare class Invoice { total: Amount; audit: Audit }`,
      'node_modules/billing/dist/index.js':
        'exports.Invoice = class Invoice {}; exports.Amount = class Amount {};',
    },
  );

  it.each(Object.entries(cases))('%s', (type, expected) =>
    expect(outline(descriptorOf(type))).toBe(expected),
  );

  it('names the file of a class that it cannot reach', () => {
    const declared = descriptorOf('Declared');
    expect((declared.links[rootOf(declared).class!] as { file: string }).file).toMatch(/declared\.d\.ts$/);
  });

  it('adds its imports after those that make a cycle work', () => {
    const project = new Project({
      'index.ts': "export * from './base'; export * from './child';",
      'base.ts': "import { Child } from './index'; export class Base { make = () => new Child() }",
      'child.ts': "import { Base } from './index'; export class Child extends Base {}",
      'main.ts': `
        import { typeOf } from 'entity-generator';
        import type { Child } from './child';
        import './index';
        export const child = typeOf<Child>();`,
    });
    expect(classOf(project.run().child!)).toBe(project.run('child.ts').Child);
  });
});

describe('classes of the same file', () => {
  const project = new Project({
    'main.ts': `
      import { typeOf } from 'entity-generator';
      export const early = typeOf<Address>();
      class Address { top!: string }
      class Home { address!: Address }
      namespace Zoo { export class Lion {} class Keeper {} export const keeper = typeOf<Keeper>(); }
      export const lion = typeOf<Zoo.Lion>();
      export const keeper = Zoo.keeper;
      export const home = () => typeOf<Home>();
      export const homeAgain = () => typeOf<Home>();
      export function local() {
        class Address { inner!: string; home!: Home }
        return { Address, get: () => typeOf<Address>() };
      }
      export const escaped = typeOf<InstanceType<ReturnType<typeof local>['Address']>>();`,
  });
  type Local = () => { Address: unknown; get: () => TypeDescriptor };
  const main = () =>
    project.run<
      Record<'early' | 'lion' | 'keeper' | 'escaped', TypeDescriptor> &
        Record<'home' | 'homeAgain', () => TypeDescriptor> & { local: Local }
    >();

  it('reaches those that are unexported, declared later or in a namespace', () => {
    const { early, lion, keeper } = main();
    expect([early, lion, keeper].map(outline)).toEqual(['Address{top: string}', 'Lion{}', 'Keeper{}']);
  });

  it('gives one object for a type, from every call', () => {
    expect(main().home()).toBe(main().home());
    expect(main().homeAgain()).toBe(main().home());
  });

  it('gives one object for each class that a function makes', () => {
    const [first, second] = [main().local(), main().local()];
    expect(first.get()).toBe(first.get());
    expect(classOf(first.get())).toBe(first.Address);
    expect(classOf(second.get())).toBe(second.Address);
  });

  it('reaches a class whose name is shadowed', () => {
    const { nodes, links } = main().local().get();
    const outer = nodes.find((node) => node.kind === 'object' && node.properties[0]?.[0] === 'top');
    expect(linked(links, (outer as ObjectNode).class)).toBe(classOf(main().early));
  });

  it('cannot reach a class outside its function', () => {
    expect(outline(main().escaped)).toMatch(/^unreachable\{inner: string/);
  });
});
