import type { Source } from '../../core/model/source';
import { noteDeclaration } from '../../core/model/subject-cache';
import { isClass } from '../../core/support/class';
import { isModel, isSchema, nestSchemas, SOURCE } from './internals';
import { reader } from './on-demand';

let nestSchemasSeen = 0;

/** Mongoose's schemas and models, and classes with Nest's `@Prop`. They are read by their shape, so neither is loaded. */
export const mongoose: Source = {
  name: SOURCE,
  recognises: (subject) => isClass(subject) || isSchema(subject),
  refresh: () => {
    const all = nestSchemas();
    while (nestSchemasSeen < all.length) noteDeclaration(all[nestSchemasSeen++]!.target);
  },
  read: (subject, resolve) => {
    if (isSchema(subject)) return reader().schemaFacts(subject, undefined, resolve);
    if (isModel(subject)) return reader().schemaFacts(subject.schema, subject, resolve);
    return isClass(subject) && nestSchemas().length > 0 ? reader().classFacts(subject, resolve) : {};
  },
};
