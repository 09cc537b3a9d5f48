import { showThrown } from '../../core/errors/show';
import { matching } from '../../core/model/constraints/requirement';
import { type ParseIssue, type Parser, refusedByThrowing } from '../../core/model/parser';
import { matchesPattern } from '../../core/pattern/guard';
import { cached, once } from '../../core/support/cache';
import { isArray, isObject, isRegExp } from '../../core/support/guards';
import type {
  DocumentClass,
  Model,
  MongooseSchema,
  SchemaType,
  ValidationError,
  PathValidator,
} from './internals';
import { answerOf, type DocumentFunction } from './user-validators';

const documentClasses = new WeakMap<MongooseSchema, DocumentClass>();

/** Mongoose's own `validateSync`. It gives the values back as they are, so that they can be passed to any model. */
export function parserOf(schema: MongooseSchema, model: Model | undefined): Parser {
  const guards = once(() => [...validatorsIn(schema)].flatMap(guardOf));
  return (value) => {
    if (!isObject(value) || isArray(value))
      return {
        kind: 'refused',
        issues: [{ segments: [], constraint: 'cast', message: 'it is not an object' }],
      };
    for (const { entry, guarded } of guards()) entry.validator = guarded;
    try {
      const document = new (model ?? documentClassOf(schemaFor(schema, value)))(value);
      const error = document.$__validateSync ? document.$__validateSync() : document.validateSync();
      return error ? { kind: 'refused', issues: issuesOf(error) } : { kind: 'parsed', value };
    } catch (error) {
      return refusedByThrowing(showThrown(error));
    } finally {
      for (const { entry, original } of guards()) entry.validator = original;
    }
  };
}

function issuesOf({ errors }: ValidationError): ParseIssue[] {
  const paths = Object.keys(errors);
  // A subdocument is listed again for the errors within it.
  return Object.entries(errors)
    .filter(
      ([path, { name }]) => name !== 'ValidationError' || !paths.some((each) => each.startsWith(`${path}.`)),
    )
    .map(([path, { name, kind, message }]) => ({
      segments: path.split('.').map((segment) => (/^\d+$/.test(segment) ? Number(segment) : segment)),
      constraint: name === 'ValidatorError' && kind ? kind : 'cast',
      message,
    }));
}

function schemaFor(schema: MongooseSchema, value: Record<string, unknown>): MongooseSchema {
  const named = Object.values(schema.discriminators ?? {}).find(
    ({ discriminatorMapping: mapping }) => mapping && value[mapping.key] === mapping.value,
  );
  return named ?? schema;
}

/** Compiling a model would register it, and would wait for a connection on which to build its indices. */
function documentClassOf(schema: MongooseSchema): DocumentClass {
  return cached(documentClasses, schema, () => {
    class Unsaved extends schema.base.Document {}
    Unsaved.prototype.$__setSchema(schema);
    Object.assign(Unsaved.prototype, schema.methods);
    return Unsaved;
  });
}

function validatorsIn(root: MongooseSchema): Set<PathValidator> {
  const [found, schemas] = [new Set<PathValidator>(), new Set([root])];
  const visit = (type: SchemaType | undefined): void => {
    if (type === undefined) return;
    for (const each of type.validators) found.add(each);
    if (type.schema) schemas.add(type.schema);
    visit(type.getEmbeddedSchemaType?.());
  };
  for (const schema of schemas) {
    for (const each of Object.values(schema.discriminators ?? {})) schemas.add(each);
    Object.values(schema.paths).forEach(visit);
  }
  return found;
}

/** While Mongoose validates for us, no pattern may stall, and no validator that gives a promise may run again. */
function guardOf(
  entry: PathValidator,
): { entry: PathValidator; original: unknown; guarded: DocumentFunction }[] {
  const { validator: original, regexp, type } = entry;
  if (type === 'regexp' && isRegExp(regexp)) {
    const { regex } = matching(regexp);
    return [{ entry, original, guarded: (text) => !text || matchesPattern(regex, text as string) }];
  }
  if (typeof original !== 'function' || type === 'required') return [];
  function guarded(this: unknown, ...args: unknown[]): unknown {
    return answerOf(original as DocumentFunction, this, args);
  }
  return [{ entry, original, guarded }];
}
