import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from './consumer';
import { type DialectName, POSTGRES, serverOf } from './databases';

export type PrismaVersion = 6 | 7;

const packageOf = (name: string, version: PrismaVersion) =>
  join(CHECKOUT, 'node_modules', version === 6 ? `${name}-6` : name);

/** Generating a client uses none of the engines, which Prisma would download unless it is told where they are. */
export const NO_DOWNLOADS = {
  CHECKPOINT_DISABLE: '1',
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  PRISMA_QUERY_ENGINE_LIBRARY: process.execPath,
};

/** Generates a client for these models, with each version's usual generator, and gives its project's folder. */
export function generatePrisma(
  version: PrismaVersion,
  dialect: DialectName,
  models: string,
  settings = '',
): string {
  const provider = { postgres: 'postgresql', sqlite: 'sqlite', mysql: 'mysql', mariadb: 'mysql' }[dialect];
  const generator =
    version === 6
      ? 'provider = "prisma-client-js"\nengineType = "client"'
      : 'provider = "prisma-client"\nmoduleFormat = "cjs"\nimportFileExtension = ""';
  const schema = `generator client {\n${generator}\noutput = "../client"\n}
    datasource db {\nprovider = "${provider}"\n${version === 6 ? 'url = env("UNUSED")' : ''}\n${settings}\n}\n${models}`;
  const manifest = fs.readFileSync(join(packageOf('prisma', version), 'package.json'));
  const folder = join(
    CHECKOUT,
    '.tmp/prisma',
    createHash('sha1').update(schema).update(manifest).digest('hex'),
  );
  if (fs.existsSync(join(folder, 'client'))) return folder;
  fs.rmSync(folder, { recursive: true, force: true });
  for (const name of ['prisma', 'node_modules/@prisma'])
    fs.mkdirSync(join(folder, name), { recursive: true });
  fs.writeFileSync(join(folder, 'prisma/schema.prisma'), schema);
  for (const name of ['@prisma/client', 'prisma'])
    fs.symlinkSync(packageOf(name, version), join(folder, 'node_modules', name));
  execFileSync(process.execPath, [join(packageOf('prisma', version), 'build/index.js'), 'generate'], {
    cwd: folder,
    stdio: 'pipe',
    env: { ...process.env, ...NO_DOWNLOADS, NODE_OPTIONS: '' },
  });
  return folder;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- these clients exist only at run time */

/** Connects a generated client, and makes its project the working folder, from which the schema is found. */
export function connectPrisma(
  version: PrismaVersion,
  dialect: DialectName,
  folder: string,
  file: string,
  options: object = {},
) {
  const [name, type, config] =
    dialect === 'postgres'
      ? ['pg', 'PrismaPg', POSTGRES]
      : dialect === 'sqlite'
        ? ['better-sqlite3', 'PrismaBetterSqlite3', { url: file }]
        : [
            'mariadb',
            'PrismaMariaDb',
            { ...serverOf(dialect), allowPublicKeyRetrieval: true, connectionLimit: 3 },
          ];
  const adapters = jest.requireActual<any>(packageOf(`@prisma/adapter-${name}`, version));
  const Adapter = adapters[type] ?? adapters.PrismaBetterSQLite3;
  const { PrismaClient, Prisma } = jest.requireActual<any>(
    join(folder, 'client', version === 6 ? 'index.js' : 'client.ts'),
  );
  jest.spyOn(process, 'cwd').mockReturnValue(folder);
  return { prisma: new PrismaClient({ adapter: new Adapter(config, options) }), Prisma };
}
