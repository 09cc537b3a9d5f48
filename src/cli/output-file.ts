import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { EntityGeneratorError, invalidArgument } from '../core/errors/errors';
import { showThrown } from '../core/errors/show';
import type { DatabaseUrl } from './database-url';

/** Refuses, before any work is done, a path that cannot be written or that must not be. */
export function checkOutput(path: string, { driver, location }: DatabaseUrl): void {
  const refuse = (reason: string): Error =>
    invalidArgument(`Cannot write ${path}: ${reason}.\nGive --output the path of a file, such as seed.sql.`);
  const found = existsSync(path) ? statSync(path) : undefined;
  const database = driver === 'better-sqlite3' && existsSync(location) ? statSync(location) : undefined;
  if (found && !found.isFile()) throw refuse('it is not a file');
  if (found && found.ino === database?.ino && found.dev === database.dev)
    throw refuse('it is the database itself');
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch {
    throw refuse('its folder is missing or read-only');
  }
}

/** An older file is replaced only once the new one is whole. */
export async function writeOutput(path: string, statements: readonly string[]): Promise<void> {
  const partial = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(partial, statements);
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true });
    const message = `Cannot write ${path}: ${showThrown(cause)}.\nGive --output another path.`;
    throw new EntityGeneratorError('SEED_FAILED', message, { cause });
  }
}
