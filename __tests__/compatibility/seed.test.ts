import { seedCases } from './cases/seed';
import { testAgainstRecordings } from './support/recordings';

jest.setTimeout(60_000);

testAgainstRecordings('seed-sqlite', seedCases({ type: 'better-sqlite3', database: ':memory:' }));

// `npm run test:integration` starts the server.
const port = Number(process.env.TEST_POSTGRES_PORT);
(port ? describe : describe.skip)('with a server', () => {
  const connection = { type: 'postgres', host: '127.0.0.1', port, username: 'postgres' } as const;
  testAgainstRecordings('seed-postgres', seedCases(connection));
});
