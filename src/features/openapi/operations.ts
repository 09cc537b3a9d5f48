import { valueAt } from '../../core/support/properties';
import type { Located, SchemaDocument } from '../../sources/json-schema/document';
import { entriesAt, partAt } from './parts';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

/** One method of one path. */
export interface ApiOperation {
  readonly id: string | undefined;
  /** As in `GET /users/{id}`. */
  readonly label: string;
  readonly method: string;
  readonly path: string;
  readonly part: Located;
  readonly pathItem: Located;
}

export function operationsIn(document: SchemaDocument): ApiOperation[] {
  return [...entriesAt(document.root, 'paths', document)].flatMap(([path, read]) => {
    const pathItem = read();
    const usual = METHODS.map((method) => [method, partAt(pathItem, method, document)] as const);
    const others = [...entriesAt(pathItem, 'additionalOperations', document)].map(
      ([method, other]) => [method, other()] as const,
    );
    return [...usual, ...others].flatMap(([written, part]) => {
      if (part === undefined) return [];
      const [method, id] = [written.toUpperCase(), valueAt(part.value, ['operationId'])];
      const hasId = typeof id === 'string' || typeof id === 'number';
      return [
        { id: hasId ? String(id) : undefined, label: `${method} ${path}`, method, path, part, pathItem },
      ];
    });
  });
}
