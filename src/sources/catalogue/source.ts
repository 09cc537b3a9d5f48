import type { Source } from '../../model/source';
import { TableSubject } from '../../model/sql/table-subject';
import { reader } from './on-demand';

/** A table of a live database. */
export const catalogue: Source = {
  name: 'its table',
  recognises: (subject) => subject instanceof TableSubject,
  read: (subject: TableSubject) => reader().tableFacts(subject),
};
