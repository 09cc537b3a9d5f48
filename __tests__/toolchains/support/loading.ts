export const LOADING_TESTS = [
  'a module that throws fails only its own call',
  'strict is on, and a stub gives a real class',
];

/** Needs the files of `coreFiles`, and `entity-generator/strict` among the set-up files. */
export function loadingFiles(header = ''): Record<string, string> {
  return {
    'models/broken.ts': "throw new Error('DATABASE_URL is not set');\nexport class Broken { id!: number }",
    'models/repository.ts': `
      import type { Order } from './order.js';
      export interface Orders { latest(): Promise<Order> }`,
    'loading.test.ts': `${header}
      import { EntityGenerator } from 'entity-generator';
      import type { Broken } from './models/broken.js';
      import type { Orders } from './models/repository.js';

      test(${JSON.stringify(LOADING_TESTS[0])}, () => {
        expect(() => EntityGenerator.create<Broken>()).toThrow(/Cannot generate Broken: .*import type.*DATABASE_URL is not set/);
      });
      test(${JSON.stringify(LOADING_TESTS[1])}, async () => {
        const order = await EntityGenerator.create<Orders>().latest();
        expect([order.constructor.name, order.total]).toEqual(['Order', 10]);
      });`,
  };
}

/** `runner` is `jest` or `vi`. */
export function automockFile(runner: string, header = ''): Record<string, string> {
  return {
    'models/service.ts': 'export class Service { name!: string; run() { return 1; } }',
    'automock.test.ts': `${header}
      import { EntityGenerator } from 'entity-generator';
      import { Order } from './models/order.js';
      import { Service } from './models/service.js';
      ${runner}.mock('./models/order.js');
      ${runner}.mock('./models/service.js');

      test('automock', () => {
        expect(() => EntityGenerator.create<Order>()).toThrow('Order is mocked');
        expect(() => EntityGenerator.create(Order)).toThrow('Order is mocked');
        expect(() => EntityGenerator.create<Pick<Order, 'total'>>()).toThrow('Order is mocked');
        expect(EntityGenerator.create<Service>()).toBeInstanceOf(Service);
      });`,
  };
}
