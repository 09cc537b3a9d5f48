import { invalidArgument } from '../../core/errors/errors';
import { nearestName } from '../../core/errors/nearest-name';
import { listOf, show } from '../../core/errors/show';
import type { TypeToken } from '../../core/model/type-token';
import { cached, once } from '../../core/support/cache';
import { isObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { invalidSchema, type Located, type SchemaDocument } from '../../sources/json-schema/document';
import { DocumentTypes } from '../../sources/json-schema/document-types';
import { definitionsIn } from '../../sources/json-schema/names';
import type { SchemaUsage } from '../../sources/json-schema/subschemas';
import { type ApiOperation, operationsIn } from './operations';

const MAX_NAMES_LISTED = 10;

/** Finds a document's operations and schemas by name. */
export class ApiDocument {
  readonly operations: () => readonly ApiOperation[] = once(() => operationsIn(this.document));
  private readonly schemas: () => Map<string, Located> = once(() => definitionsIn(this.document));
  private readonly types: Map<SchemaUsage, DocumentTypes> = new Map<SchemaUsage, DocumentTypes>();

  constructor(readonly document: SchemaDocument) {
    checkVersion(document.root);
  }

  typeOf<T>(schema: Located, usage: SchemaUsage): TypeToken<T> {
    // A bare reference is the schema that it names, so errors and rules know it by that name.
    const isBare = isObject(schema.value) && Object.keys(schema.value).join() === '$ref';
    const reference = isBare ? valueAt(schema.value, ['$ref']) : undefined;
    const own =
      typeof reference === 'string'
        ? this.document.resolve(reference, schema, `${schema.pointer}/$ref`)
        : schema;
    return cached(this.types, usage, () => new DocumentTypes(this.document, usage)).typeOf(own);
  }

  schemaNamed(name: unknown): Located {
    const schema = this.schemas().get(name as string);
    if (schema) return schema;
    throw unknownName('schema', name, [...this.schemas().keys()]);
  }

  operationNamed(name: unknown): ApiOperation {
    const label =
      typeof name === 'string' &&
      name.replace(/^(\w+)\s+/, (_, method: string) => `${method.toUpperCase()} `);
    const found = this.operations().filter(
      (each) => (each.id !== undefined && each.id === name) || each.label === label,
    );
    if (found.length === 1) return found[0]!;
    if (found.length === 0)
      throw unknownName(
        'operation',
        name,
        this.operations().flatMap((each) => [...(each.id ? [each.id] : []), each.label]),
      );
    const labels = found.map((each) => show(each.label));
    throw invalidArgument(
      `Several operations have the operationId ${show(name)}.\nUse ${listOf(labels, 'or')}.`,
    );
  }
}

function unknownName(kind: string, name: unknown, known: readonly string[]): Error {
  const text = typeof name === 'string' ? name : '';
  const nearest = text === '' ? undefined : nearestName(text, known);
  const some = known.slice(0, MAX_NAMES_LISTED).map((each) => JSON.stringify(each));
  const fix =
    nearest !== undefined
      ? `Use ${JSON.stringify(nearest)}, the nearest name`
      : known.length > 0
        ? `Use ${listOf(known.length > some.length ? [...some, 'another'] : some, 'or')}`
        : 'Add it to the document, which has none';
  return invalidArgument(`The document has no ${kind} ${show(name)}.\n${fix}.`);
}

/** YAML reads an unquoted 2.0 or 3.0 as a number. */
export function checkVersion({ value, pointer }: Located): void {
  const version = valueAt(value, ['openapi']) ?? valueAt(value, ['swagger']);
  if (/^(?:2(?:\.0)?|3|3\.[012](?:\.\d+.*)?)$/.test(String(version))) return;
  throw invalidSchema(
    pointer === '#' ? 'the document' : pointer.slice(0, -1),
    version === undefined ? 'it has no "openapi" or "swagger" version' : `its version is ${show(version)}`,
    'Pass the main file of a Swagger 2.0 or OpenAPI 3.0 to 3.2 document. For a plain schema, use jsonSchema',
  );
}
