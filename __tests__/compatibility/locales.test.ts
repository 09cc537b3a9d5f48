import { BY_LOCALE } from './cases/constraints';
import { testAgainstRecordings } from './support/recordings';

// Apart from the other named values, so that the two slowest topics run side by side.
testAgainstRecordings('locales', BY_LOCALE);
