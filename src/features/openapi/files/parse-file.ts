import { CORE_SCHEMA, load, mergeTag, YAMLException } from 'js-yaml';
import { EntityGeneratorError } from '../../../core/errors/errors';
import { countOf } from '../../../core/errors/show';
import { isObject } from '../../../core/support/guards';
import { invalidSchema } from '../../../sources/json-schema/document';

/** YAML takes ten times the time and memory of JSON. */
const MAX_YAML_MEGABYTES = 30;
const MAX_DEPTH = 500;
/** How many values a file's aliases may add to those that it spells out. */
const MAX_ALIASED_VALUES = 1_000_000;

export function tooLarge(
  name: string,
  reason: string,
  fix: string = 'Load a document with only the operations that you need',
): Error {
  return new EntityGeneratorError('LIMIT_EXCEEDED', `Cannot read ${name}: ${reason}.\n${fix}.`, {
    path: name,
  });
}

/** The data in a file. It is JSON if its name says so, and otherwise YAML, of which JSON is a part. */
export function parseFile(text: string, name: string): unknown {
  if (text.trim() === '') throw invalidSchema(name, 'it is empty', 'Write its JSON or YAML there');
  const data = /\.json$/i.test(name) ? parseJson(text, name) : parseYaml(text, name);
  checkExpansion(data, name, text.length + MAX_ALIASED_VALUES);
  return data;
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const lines = text.slice(0, faultIn(text, message)).split(/\r\n?|\n/);
    const reason = message.replace(/(?: in JSON)? at position[^]*|, (?:\.\.\.)?"[^]*/, '');
    throw invalidSchema(
      `${name}:${lines.length}:${lines.at(-1)!.length + 1}`,
      `it is not valid JSON (${reason})`,
      'Correct it',
    );
  }
}

/** For an unexpected token Node gives no position, so the shortest start of the text that has one is looked for. */
function faultIn(text: string, message: string): number {
  const stated = / at position (\d+)/.exec(message)?.[1];
  if (stated !== undefined) return Number(stated);
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    try {
      JSON.parse(text.slice(0, middle));
      good = middle;
    } catch (error) {
      if ((error as Error).message.startsWith('Unexpected token')) bad = middle;
      else good = middle;
    }
  }
  return good;
}

/** The core schema leaves an unquoted date as text, as OpenAPI asks. */
function parseYaml(text: string, name: string): unknown {
  if (text.length > MAX_YAML_MEGABYTES * 1e6)
    throw tooLarge(
      name,
      `it is larger than ${MAX_YAML_MEGABYTES} MB`,
      'Convert it to JSON, or load a part of it',
    );
  try {
    return load(text, {
      schema: CORE_SCHEMA.withTags(mergeTag),
      maxDepth: MAX_DEPTH,
      maxTotalMergeKeys: MAX_ALIASED_VALUES,
    });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { mark, reason } = error;
    const where = mark ? `${name}:${mark.line + 1}:${mark.column + 1}` : name;
    if (reason.includes('maxDepth')) throw tooDeep(where);
    if (reason.includes('maxTotalMergeKeys')) throw tooManyAliases(where);
    throw invalidSchema(where, `it is not valid YAML (${reason})`, 'Correct it');
  }
}

const tooDeep = (where: string): Error =>
  tooLarge(
    where,
    `it nests more than ${MAX_DEPTH} levels deep`,
    'Name its inner parts, and refer to them with $ref',
  );
const tooManyAliases = (where: string): Error =>
  tooLarge(
    where,
    `its aliases expand to more than ${countOf(MAX_ALIASED_VALUES, 'value')}`,
    'Use $ref in place of aliases within aliases',
  );

/** Aliases share one object, so a short file can stand for billions of values. */
function checkExpansion(data: unknown, name: string, most: number): void {
  const sizes = new Map<object, number>();
  const sizeOf = (value: unknown, depth: number): number => {
    if (!isObject(value)) return 1;
    if (sizes.has(value)) return sizes.get(value)!;
    if (depth > MAX_DEPTH) throw tooDeep(name);
    // Noted first, as an alias may lie within its own anchor.
    sizes.set(value, 1);
    const size = Object.values(value).reduce<number>((total, part) => total + sizeOf(part, depth + 1), 1);
    if (size > most) throw tooManyAliases(name);
    sizes.set(value, size);
    return size;
  };
  sizeOf(data, 0);
}
