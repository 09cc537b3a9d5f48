import type { Facts, Source } from '../../core/model/source';
import { isClass } from '../../core/support/class';
import { isObject } from '../../core/support/guards';
import { reader } from './on-demand';
import type { ForeignSchema } from './standard-schema';
import { SchemaToken, SOURCE } from './token';

/** JSON Schema and OpenAPI through `jsonSchema`, and the schemas of any library that offers Standard JSON Schema. */
export const jsonSchemas: Source = {
  name: SOURCE,
  recognises: (subject) => subject instanceof SchemaToken || isStandardSchema(subject),
  read: (subject): Facts =>
    subject instanceof SchemaToken ? subject.facts() : reader().standardFacts(subject as ForeignSchema),
};

/** ArkType's schemas are functions. A class stays a class, and Zod has a source of its own. */
function isStandardSchema(subject: unknown): boolean {
  if (!isObject(subject) && (typeof subject !== 'function' || isClass(subject))) return false;
  const standard: unknown = Reflect.get(subject, '~standard');
  return isObject(standard) && typeof standard.validate === 'function' && standard.vendor !== 'zod';
}
