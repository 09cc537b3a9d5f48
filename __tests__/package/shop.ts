/** The files of a small project. `extension` ends each relative import, as `module: nodenext` may ask. */
export function shopFiles(extension: '' | '.js'): Record<string, string> {
  const files = { ...MODELS, 'styles.test.ts': STYLES, 'mocks.test.ts': MOCKS, 'lines.test.ts': LINES };
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replace(/('\.\/[\w/-]+)'/g, `$1${extension}'`)]),
  );
}

const simpleClass = (name: string): string => `class ${name} { label!: string; tags!: string[] }`;

const MODELS = {
  'models/customer.ts': `
    import { Key, StringLength } from 'entity-generator';
    import type { Order } from './order';
    export class Customer {
      @Key() id!: number;
      @StringLength(4) name!: string;
      @StringLength(4) postcode!: string;
      nickname!: string | null;
      orders!: Order[];
    }`,
  'models/order.ts': `
    export enum Status { Open = 'open', Closed = 'closed' }
    export class Order { status!: Status; total!: number }`,
  'models/styles.ts': `
    ${['Plain', 'TypeOnly', 'Aliased', 'InBarrel', 'InTypeBarrel'].map((name) => `export ${simpleClass(name)}`).join('\n')}
    export default ${simpleClass('Default')}
    export interface Shape { label: string; tags: string[] }`,
  'models/mapped.ts': `export ${simpleClass('Mapped')}`,
  'models/barrel.ts': "export * from './styles';",
  'models/type-barrel.ts': "export type { InTypeBarrel } from './styles';",
  'models/declared.d.ts': 'export interface Declared { label: string; tags: string[] }',
  'models/current.ts': 'export const current: unknown = null;',
  'builders.ts': `import { EntityGenerator } from 'entity-generator';
import type { Customer } from './models/customer';
export function used() { return EntityGenerator.create<Customer>(); }
export function unused() {
  return EntityGenerator.createMany<Customer>(2);
}`,
};

const STYLES = `
  import { EntityGenerator, typeOf } from 'entity-generator';
  import type { Customer } from './models/customer';
  import Default, { Plain, Aliased as Renamed, type Shape } from './models/styles';
  import type { TypeOnly } from './models/styles';
  import { InBarrel } from './models/barrel';
  import type { InTypeBarrel } from './models/type-barrel';
  import type { Declared } from './models/declared';
  import type { Mapped } from '@models/mapped';

  test('the main job', () => {
    const customer = EntityGenerator.create<Customer>({ name: 'John' });
    expect(customer).toEqual({
      id: 1, name: 'John', postcode: 'post', nickname: 'nickname', orders: [{ status: 'open', total: 2 }],
    });
    expect([customer.constructor.name, customer.orders[0].constructor.name]).toEqual(['Customer', 'Order']);
  });

  test('every import style', () => {
    ${simpleClass('Local')}
    const made = [
      EntityGenerator.create<Plain>(), EntityGenerator.create<TypeOnly>(), EntityGenerator.create<Renamed>(),
      EntityGenerator.create<InBarrel>(), EntityGenerator.create<InTypeBarrel>(), EntityGenerator.create<Mapped>(),
      EntityGenerator.create<Default>(), EntityGenerator.create<Local>(), EntityGenerator.create<Shape>(),
      EntityGenerator.create<Declared>(),
    ];
    for (const entity of made) expect(entity).toEqual({ label: 'label', tags: [expect.any(String)] });
    expect(made.map((entity) => entity.constructor.name).join(' ')).toBe(
      'Plain TypeOnly Aliased InBarrel InTypeBarrel Mapped Default Local Object Object',
    );
  });

  test('the other calls', () => {
    const generator = new EntityGenerator();
    expect(generator.createMany<Pick<Customer, 'id' | 'postcode'>>(2)).toEqual([
      { id: 1, postcode: 'post' }, { id: 2, postcode: 'post' },
    ]);
    expect(EntityGenerator.create<Customer[]>()).toMatchObject([{ id: 1 }]);
    expect(EntityGenerator.create(typeOf<'b' | 'a'>())).toBe('b');
    expect(EntityGenerator.populate<Shape>({ label: 'kept' } as Shape).tags).toHaveLength(1);
    const [first] = EntityGenerator.stream<Shape>();
    expect(first.label).toBe('label');
  });`;

const MOCKS = `
  import { current } from './models/current';
  import type { Customer } from './models/customer';

  jest.mock('./models/current', () => {
    const { EntityGenerator } = jest.requireActual<typeof import('entity-generator')>('entity-generator');
    return { current: EntityGenerator.create<Customer>() };
  });

  test('a call in a hoisted mock factory', () => expect(current).toMatchObject({ postcode: 'post' }));`;

const LINES = `import { EntityGenerator } from 'entity-generator';
import { used } from './builders';
import type { Customer } from './models/customer';

test('lines and columns', () => {
  const pair = [EntityGenerator.create<Customer>(), new Error().stack];
  expect(pair[1]).toContain('lines.test.ts:6:53');
  expect(used().id).toBe(1);
});`;
