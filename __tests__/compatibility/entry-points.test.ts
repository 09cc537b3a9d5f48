import { FAST_CHECK, LIGHT } from './cases/entry-points';
import { JSON_SCHEMA, ZOD_3, ZOD_4 } from './cases/schemas';
import { testAgainstRecordings } from './support/recordings';

testAgainstRecordings('zod-3', ZOD_3);
testAgainstRecordings('zod-4', ZOD_4);
testAgainstRecordings('json-schema', JSON_SCHEMA);
testAgainstRecordings('light', LIGHT);
testAgainstRecordings('fast-check', FAST_CHECK);
