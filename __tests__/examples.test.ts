import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { CHECKOUT, Consumer } from './support/consumer';

test("the examples' own tests compile and pass against the packed library", () => {
  const consumer = Consumer.withPackedLibrary();
  try {
    cpSync(path.join(CHECKOUT, 'examples'), consumer.path('examples'), { recursive: true });
    for (const name of ['mssql', '@types/mssql']) consumer.link(name);
    const files = readdirSync(consumer.path('examples'), { recursive: true, encoding: 'utf8' }).filter(
      (name) => name.endsWith('.test.ts'),
    );
    const { failures, passed } = consumer.jest();
    expect(failures.join('\n')).toBe('');
    expect(passed.length).toBeGreaterThan(files.length);
  } finally {
    consumer.remove();
  }
}, 300_000);
