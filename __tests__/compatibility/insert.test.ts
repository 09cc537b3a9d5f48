import { DIALECTS, isMysqlFamily } from '../support/databases';
import { insertCases } from './cases/insert';
import { partialIndexCases, tableCases } from './cases/tables';
import { testAgainstRecordings } from './support/recordings';

jest.setTimeout(60_000);

// Every database gives the same rows, so they share their recordings.
describe.each(DIALECTS)('%s', (dialect) => {
  testAgainstRecordings('tables', tableCases(dialect));
  testAgainstRecordings('insert', insertCases(dialect));
  if (!isMysqlFamily(dialect)) testAgainstRecordings('partial-indexes', partialIndexCases(dialect));
});
