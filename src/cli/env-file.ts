import { existsSync, readFileSync, statSync } from 'node:fs';
import { invalidArgument } from '../core/errors/errors';

/** A value is in one of three kinds of quotes, or runs up to a comment. */
const ASSIGNMENT =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:"((?:\\"|[^"])*)"|'([^']*)'|`([^`]*)`|(.*?))[ \t]*(?:(?<=[\s"'`=])#.*)?$/gm;
const VARIABLE = /(\\?)\$\{(\w+)(?::?-([^}]*))?\}/g;

/** Prisma reads the second too. */
const FILES = ['.env', 'prisma/.env'];

/** `DATABASE_URL` from the first file that has it, with that file's name. */
export function urlInEnvFile(env: NodeJS.ProcessEnv): { url: string; file: string } | undefined {
  for (const file of FILES.filter((each) => existsSync(each) && !statSync(each).isDirectory())) {
    const bytes = readFileSync(file);
    // Windows PowerShell saves UTF-16.
    const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
    const url = envValue(text, 'DATABASE_URL', env, file);
    if (url) return { url, file };
  }
  return undefined;
}

/** One variable of a file's text, with each `${NAME}` in it replaced. The process's own variables come first. */
export function envValue(
  text: string,
  name: string,
  env: NodeJS.ProcessEnv,
  file: string,
): string | undefined {
  const values = new Map(
    [...text.replace(/\r\n?/g, '\n').matchAll(ASSIGNMENT)].map(([, key, ...forms]) => [
      key!,
      forms.find((each) => each !== undefined)!,
    ]),
  );
  const expand = (key: string, chain: readonly string[]): string | undefined =>
    values
      .get(key)
      ?.replace(VARIABLE, (whole, escape: string, inner: string, fallback: string | undefined) => {
        if (escape) return whole.slice(1);
        const own = Object.hasOwn(env, inner) ? env[inner] : undefined;
        const value = own || (chain.includes(inner) ? undefined : expand(inner, [...chain, inner]));
        if ((value ?? fallback) === undefined)
          throw invalidArgument(
            `${key} in ${file} uses \${${inner}}, which has no value.\nSet ${inner}, or pass the URL.`,
          );
        return value || (fallback ?? '');
      });
  return expand(name, [name]);
}
