import { Consumer, tsconfig } from '../support/consumer';

const SOURCE = `
import { EntityGenerator, typeOf } from 'entity-generator';
import { column, DataReader, fakeMssqlPool, RecordSet, sqlError } from 'entity-generator/sql';

interface Person { name: string; nickname?: string; born: Date | null; size: 1 | 2; tags: string[] }

test('record sets and the reader work', () => {
  const set = RecordSet.of([column('id', 'int', { nullable: false })], [[1]]);
  const id: number = set.toArray()[0].id;
  expect([...new DataReader([set])]).toEqual([{ id }]);
});

test('a token gives columns', () => {
  const { columns } = RecordSet.fromEntities(typeOf<Person>(), [EntityGenerator.create<Person>()]);
  expect(columns.map(({ type, nullable }) => [type, nullable])).toEqual([
    ['nvarchar', false], ['nvarchar', true], ['datetime2', true], ['tinyint', false],
  ]);
});

test('the rest says what to install', () => {
  for (const use of [fakeMssqlPool, sqlError.deadlock]) expect(use).toThrow('npm install --save-dev mssql');
});
`;

test('the packed entry point compiles and runs without mssql or its types', () => {
  const consumer = Consumer.withPackedLibrary();
  try {
    consumer.write({
      'sql.test.ts': SOURCE,
      'types.ts': "export * from 'entity-generator/sql';",
      'tsconfig.types.json': {
        ...tsconfig({ skipLibCheck: false, types: [], noEmit: true }),
        files: ['types.ts'],
      },
    });
    expect(
      consumer.run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']).output,
    ).toBe('');
    const { failures, passed } = consumer.jest();
    expect(failures.join('\n')).toBe('');
    expect(passed).toHaveLength(3);
  } finally {
    consumer.remove();
  }
}, 300_000);
