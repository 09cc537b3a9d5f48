import 'entity-generator/strict';
import { STRICT } from './cases/entry-points';
import { testAgainstRecordings } from './support/recordings';

// In a file of its own, because the import cannot be undone.
testAgainstRecordings('strict', STRICT);
