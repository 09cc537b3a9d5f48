import type { Source } from '../../core/model/source';
import { TableSubject } from '../../core/model/sql/table-subject';
import { reader } from './on-demand';
import { SOURCE } from './source-name';

/** A table of a live database. */
export const catalogue: Source = {
  name: SOURCE,
  recognises: (subject) => subject instanceof TableSubject,
  read: (subject: TableSubject) => reader().tableFacts(subject),
};
