import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { EntityGeneratorError, invalidArgument } from '../../../core/errors/errors';
import { unlessThrown } from '../../../core/support/attempt';
import { cached } from '../../../core/support/cache';
import { valueAt } from '../../../core/support/properties';
import { parsePrismaSchema, type PrismaBlock } from './parse-schema';

/** The blocks of all of a schema's files. */
export interface PrismaSchema {
  readonly path: string;
  readonly blocks: readonly PrismaBlock[];
}

export const NAME_THE_SCHEMA =
  "Name its file or folder with the option prismaSchema, as in { prismaSchema: 'db/schema.prisma' }";

const CONFIGS = ['prisma.config', '.config/prisma'].flatMap((name) =>
  ['js', 'ts', 'mjs', 'cjs', 'mts', 'cts'].map((ending) => `${name}.${ending}`),
);
const USUAL_PLACES = ['schema.prisma', 'prisma/schema.prisma', 'prisma/schema'];
const TEXT = /'([^'\n]*)'|"([^"\n]*)"|`([^`$]*)`/g;

const schemas = new Map<string, PrismaSchema>();

/** Reads the schema at `given`, or else the one that Prisma would find from the working folder or a folder above it. */
export function prismaSchemaAt(given: string | undefined): PrismaSchema {
  return cached(schemas, JSON.stringify([process.cwd(), given]), () => {
    const path = given === undefined ? lookFrom(process.cwd()) : resolve(given);
    const files = path === undefined ? [] : filesAt(path);
    if (files.length > 0) return { path: path!, blocks: files.flatMap(blocksIn) };
    throw invalidArgument(
      `Cannot find the Prisma schema ${path ? `at ${path}` : `from ${process.cwd()}`}.\n${NAME_THE_SCHEMA}.`,
    );
  });
}

function lookFrom(folder: string): string | undefined {
  const read = (name: string): string | undefined =>
    unlessThrown(() => readFileSync(join(folder, name), 'utf8'));
  const config = CONFIGS.find((name) => read(name) !== undefined);
  const configured = config && pathIn(read(config)!);
  if (configured) return resolve(folder, dirname(config), configured);
  const stated = valueAt(
    unlessThrown((): unknown => JSON.parse(read('package.json')!)),
    ['prisma', 'schema'],
  );
  if (typeof stated === 'string') return resolve(folder, stated);
  const usual = USUAL_PLACES.map((name) => join(folder, name)).find((path) => filesAt(path).length > 0);
  return usual ?? (dirname(folder) === folder ? undefined : lookFrom(dirname(folder)));
}

/** The config is read and not run, since it may demand secrets. Its `schema` is a text, or a call that joins some. */
function pathIn(config: string): string | undefined {
  const code = config.replace(/^\s*(\/\/.*|\/\*[\s\S]*?\*\/)/gm, '');
  const [, value = ''] = /\bschema['"]?\s*:\s*([\w.]*\((?:[^()]|\([^()]*\))*\)|[^,}\n]*)/.exec(code) ?? [];
  const parts = [...value.matchAll(TEXT)].map((found) => found.slice(1).join(''));
  return parts.length > 0 ? join(...parts) : undefined;
}

function filesAt(path: string): string[] {
  const kind = unlessThrown(() => statSync(path));
  if (!kind?.isDirectory()) return kind ? [path] : [];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith('.prisma'))
    .sort()
    .map((name) => join(path, name));
}

function blocksIn(file: string): PrismaBlock[] {
  try {
    return parsePrismaSchema(readFileSync(file, 'utf8'));
  } catch (cause) {
    const message = `Cannot read the Prisma schema ${file}: ${(cause as Error).message}.\nCheck it with prisma validate.`;
    throw new EntityGeneratorError('INVALID_ARGUMENT', message, { cause });
  }
}
