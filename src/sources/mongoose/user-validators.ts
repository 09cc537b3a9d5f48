import { sourceText } from '../../core/support/class-source';
import { dropPromise, isPromise } from '../../core/support/promises';
import { setAt, valueAt } from '../../core/support/properties';
import type { Options } from './internals';

export type DocumentFunction = (this: unknown, ...args: unknown[]) => unknown;

/** Thrown for what only a real document has, such as its parent. */
const NEEDS_DOCUMENT = new Error('It needs a document');

const OF_DOCUMENTS = /^(?:\$\w+|parent|ownerDocument|schema|toObject|invalidate)$/;

const asynchronous = new WeakSet<object>();

/** A document of which only one nested object is known. */
export class DocumentPart {
  constructor(path: readonly string[], nested: object) {
    setAt(this, path, nested);
  }
}

export function readsDocument(check: DocumentFunction): boolean {
  return /\bthis\b/.test(sourceText(check));
}

/** `validateSync` does not wait for such a validator, and it may well query the database, so it is not called again. */
export function isAsynchronous(check: DocumentFunction): boolean {
  return asynchronous.has(check) || Reflect.get(check, Symbol.toStringTag) === 'AsyncFunction';
}

/** What a validator answers, or true if that would have to be awaited. */
export function answerOf(check: DocumentFunction, document: unknown, args: readonly unknown[]): unknown {
  if (isAsynchronous(check)) return true;
  const answer = check.call(document, ...args);
  if (!isPromise(answer)) return answer;
  asynchronous.add(check);
  dropPromise(answer);
  return true;
}

/** Runs a user's function with the values as its document. Undefined if it needs more of a document than that. */
export function callOn(
  check: DocumentFunction,
  values: object,
  methods: Options | undefined,
  ...args: unknown[]
): unknown {
  const read = (path: string): unknown => {
    const [segments, isPart] = [path.split('.'), values instanceof DocumentPart];
    const value = valueAt(values, segments);
    if (value === undefined && (isPart ? !(segments[0]! in values) : OF_DOCUMENTS.test(path)))
      throw NEEDS_DOCUMENT;
    return value;
  };
  const known: Options = {
    ...methods,
    isNew: true,
    $isNew: true,
    get: read,
    isModified: (path?: string) => path === undefined || read(path) !== undefined,
  };
  const document = new Proxy(values, {
    get: (_, name): unknown => (Object.hasOwn(known, name) ? known[name as string] : read(String(name))),
  });
  try {
    return answerOf(check, document, args);
  } catch (error) {
    if (error === NEEDS_DOCUMENT) return undefined;
    throw error;
  }
}
