import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import { unlessThrown } from '../../../core/support/attempt';
import { cached } from '../../../core/support/cache';
import { decodeBytes } from '../../../core/support/decode-bytes';
import { isArray, isObject } from '../../../core/support/guards';
import {
  type DocumentFiles,
  invalidSchema,
  type Located,
  SchemaDocument,
} from '../../../sources/json-schema/document';
import { checkVersion } from '../api-document';
import { parseFile, tooLarge } from './parse-file';

const MAX_MEGABYTES = 100;
const MAX_FILES = 20_000;

/** A `$ref` beneath these keys is data, or is for some other tool. */
const NOT_FOLLOWED = /^(?:x-.*|example|default|const|enum|value|dataValue|description)$/;
/** Beneath these, the keys are names that the author chose. */
const NAMED =
  /^(?:properties|patternProperties|schemas|definitions|\$defs|responses|parameters|headers|requestBodies)$/;

/** Reads a file and all that it refers to, so that a broken reference is reported at once. */
export function readDocument(path: unknown): SchemaDocument {
  const files = new LocalFiles(addressOf(path));
  const content = files.read(files.root, undefined);
  if (!isObject(content) || isArray(content))
    throw invalidSchema(
      files.nameOf(files.root),
      `it holds ${show(content)}, and no document`,
      'Pass the main file of an OpenAPI document',
    );
  const document = new SchemaDocument(content, files);
  checkVersion(document.root);
  // This visits every part, so it has a reader of its own that is not kept.
  followReferences(new SchemaDocument(content, files));
  return document;
}

function addressOf(path: unknown): string {
  const text = isObject(path) ? path.href : path;
  if (typeof text !== 'string' || text === '' || text.includes('\n'))
    throw invalidArgument(
      `loadOpenApi needs the path of a file, but got ${show(path)}.\nPass a path, or give a parsed document to openApi.`,
    );
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(text)) return pathToFileURL(resolve(text)).href;
  if (localPath(text) !== undefined) return new URL(text).href;
  throw invalidArgument(
    `loadOpenApi reads local files and fetches nothing, but got ${show(text)}.\nSave a copy, and pass its path.`,
  );
}

/** An address with a host is on another machine, even if it begins with `file:`. */
function localPath(address: string): string | undefined {
  return unlessThrown(() => (new URL(address).host === '' ? fileURLToPath(address) : undefined));
}

class LocalFiles implements DocumentFiles {
  private bytes: number = 0;
  private readonly contents: Map<string, unknown> = new Map<string, unknown>();

  constructor(readonly root: string) {}

  /** Relative to the main file's folder. */
  nameOf(address: string): string {
    return relative(dirname(fileURLToPath(this.root)), fileURLToPath(address)).replaceAll('\\', '/');
  }

  read(address: string, where: string | undefined): unknown {
    const path = localPath(address);
    return path === undefined
      ? undefined
      : cached(this.contents, address, () => this.parse(path, this.nameOf(address), where));
  }

  private parse(path: string, name: string, where: string | undefined): unknown {
    const unreadable = (reason: string, fix: string): Error =>
      where === undefined
        ? invalidArgument(`Cannot read ${path}: it ${reason}.\n${fix}.`)
        : invalidSchema(where, `${path} ${reason}`, fix);
    const stats = unlessThrown(() => statSync(path));
    if (!stats?.isFile()) throw unreadable(stats ? 'is not a file' : 'does not exist', 'Correct the path');
    if ((this.bytes += stats.size) > MAX_MEGABYTES * 1e6)
      throw tooLarge(name, `the document is larger than ${MAX_MEGABYTES} MB`);
    if (this.contents.size === MAX_FILES)
      throw tooLarge(name, `the document has more than ${MAX_FILES} files`);
    const bytes = unlessThrown(() => readFileSync(path));
    if (bytes === undefined) throw unreadable('cannot be opened', 'Check its permissions');
    return parseFile(decodeBytes(bytes), name);
  }
}

function followReferences(document: SchemaDocument): void {
  const seen = new Set<unknown>();
  const pending: (readonly [part: Located, hasNames: boolean])[] = [[document.root, false]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [part, hasNames] = next;
    const { value } = part;
    if (!isObject(value) || seen.has(value)) continue;
    seen.add(value);
    if (typeof value.$ref === 'string')
      pending.push([document.resolve(value.$ref, part, `${part.pointer}/$ref`), hasNames]);
    for (const [key, child] of Object.entries(value)) {
      const isData = !hasNames && (NOT_FOLLOWED.test(key) || (key === 'examples' && holdsData(child)));
      if (isObject(child) && !isData) pending.push([document.child(part, key), !hasNames && NAMED.test(key)]);
    }
  }
}

/** A schema's examples are a list, and Swagger 2.0 has them by media type. Only OpenAPI's named ones may be references. */
function holdsData(examples: unknown): boolean {
  return isArray(examples) || Object.keys(Object(examples) as object).some((key) => key.includes('/'));
}
