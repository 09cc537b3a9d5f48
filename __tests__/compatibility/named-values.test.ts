import { CLASS_CASES } from './cases/classes';
import { CONSTRAINTS } from './cases/constraints';
import { FACTORIES } from './cases/factories';
import { FAKE_DATABASE } from './cases/fake-database';
import { TYPEORM } from './cases/typeorm';
import { testAgainstRecordings } from './support/recordings';

testAgainstRecordings('classes', CLASS_CASES);
testAgainstRecordings('factories', FACTORIES);
testAgainstRecordings('typeorm', TYPEORM);
testAgainstRecordings('fake-database', FAKE_DATABASE);
testAgainstRecordings('constraints', CONSTRAINTS);
