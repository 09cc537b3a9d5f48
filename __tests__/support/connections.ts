import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { type DialectName, openDatabase, POSTGRES } from './databases';

const folder = mkdtempSync(join(tmpdir(), 'entity-generator-clients-'));
let files = 0;
export const newFile = () => join(folder, `${files++}.db`);
let pglite: PGlite | undefined;
afterAll(() => (rmSync(folder, { recursive: true }), pglite?.close()));

export const emptied = async (dialect: DialectName) =>
  dialect === 'sqlite' || (await openDatabase(dialect)).close();

/** PGlite takes seconds to start, so one serves a whole file. */
export async function emptyPglite(): Promise<PGlite> {
  await (pglite ??= new PGlite()).exec(
    "DROP SCHEMA public CASCADE; CREATE SCHEMA public; SET timezone = 'UTC'",
  );
  return pglite;
}

export async function postgresJs(options: object = {}) {
  const { default: postgres } = await import('postgres');
  return postgres({ ...POSTGRES, onnotice() {}, ...options });
}
