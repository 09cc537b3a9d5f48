import { SOURCES } from '../../src/entries/wiring/sources';
import { useSources } from '../../src/core/model/resolve-type';
import type { Facts } from '../../src/core/model/source';

class Stated {
  constructor(readonly facts: Facts) {}
}

useSources([
  ...SOURCES,
  {
    name: 'a test',
    recognises: (subject) => subject instanceof Stated,
    read: (subject: Stated) => subject.facts,
  },
]);

/** A subject of which these facts are known. */
export const subjectWith = (facts: Facts) => new Stated(facts);
