import { invalidArgument } from '../core/errors/errors';
import { unlessThrown } from '../core/support/attempt';

export interface DatabaseUrl {
  readonly driver: 'pg' | 'mysql2' | 'better-sqlite3';
  /** What the driver is given: a URL, or the path of a file. */
  readonly location: string;
  /** Where the database is, in words and with no password. */
  readonly description: string;
  readonly isLocal: boolean;
  /** From Prisma's `?schema=`. */
  readonly schema?: string;
}

const DRIVERS: Readonly<Record<string, DatabaseUrl['driver']>> = {
  postgres: 'pg',
  postgresql: 'pg',
  mysql: 'mysql2',
  mysql2: 'mysql2',
  mariadb: 'mysql2',
};
const NO_HOST = 'no-host.invalid';

export function readUrl(given: string, env: NodeJS.ProcessEnv): DatabaseUrl {
  const text = given.trim();
  refuseConnectionString(text);
  // One letter is a drive on Windows.
  const scheme = /^([a-z][a-z\d+.-]+):/i.exec(text)?.[1]?.toLowerCase();
  if (scheme === undefined || /^(file|sqlite3?)$/.test(scheme)) {
    const path = scheme
      ? text
          .slice(scheme.length + 1)
          .replace(/^\/\//, '')
          .replace(/\?.*/, '')
      : text;
    return { driver: 'better-sqlite3', location: path, description: path, isLocal: true };
  }
  if (!Object.hasOwn(DRIVERS, scheme))
    throw invalidArgument(
      `Cannot seed a ${scheme}: URL.\nGive one that starts with postgres:// or mysql://, or the path of an SQLite file.`,
    );
  const url = unlessThrown(() => new URL(text.replace(/^([^/]*\/\/[^/]*@)(?=\/)/, `$1${NO_HOST}`)));
  const hostname = url && unlessThrown(() => decodeURIComponent(url.hostname));
  if (
    url === undefined ||
    hostname === undefined ||
    !/^[^:]+:\/\//.test(text) ||
    /@/.test(url.pathname + url.hash)
  )
    throw invalidArgument(
      `Cannot read the URL.\nWrite it as ${scheme}://user:***@host:port/database, with %23 for # and %2F for / in the password.`,
    );

  // Both drivers let parameters stand in for the host, so all that could be meant must be local.
  const driver = DRIVERS[scheme]!;
  const stated = hostname === NO_HOST ? '' : hostname;
  const hosts = [...url.searchParams.getAll('host'), ...url.searchParams.getAll('hostaddr'), stated].filter(
    Boolean,
  );
  if (hosts.length === 0) hosts.push((driver === 'pg' && env.PGHOST) || 'localhost');
  const host = hosts.find((each) => !isThisMachine(each));
  return {
    driver,
    location: text,
    description: `${url.pathname.slice(1) || 'the database'} on ${host ?? hosts[0]}${url.port && `:${url.port}`}`,
    isLocal: host === undefined,
    schema: (driver === 'pg' && url.searchParams.get('schema')) || undefined,
  };
}

/** Refuses, without quoting it, a text that may hold a password and is no URL that we could read. */
export function refuseConnectionString(text: string): void {
  const isUrl = /^[a-z][a-z\d+.-]+:/i.test(text.trim());
  const hasKeywords = /=[^]*[\s;][\w ]+=/.test(text) || /\b(password|pwd)\s*=(?![\d,_]+$)/i.test(text);
  if (!isUrl && (hasKeywords || text.includes('://')))
    throw invalidArgument(
      'Cannot read the connection string.\nWrite it as a URL with no quotes of its own, such as postgres://user:***@host:port/database.',
    );
}

/** A path is that of a socket. */
function isThisMachine(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?|\/.*)$/i.test(host);
}

/** For messages that may quote an argument. */
export function withoutPasswords(text: string): string {
  return text
    .replace(/(:\/\/[^\s:/@]*:).*@/g, '$1***@')
    .replace(/([^\s:/@]*:)(?!\/\/)\S+@/g, '$1***@')
    .replace(/\b(password|pwd)=[^\s&;"]+/gi, '$1=***');
}
