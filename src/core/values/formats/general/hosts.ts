import type { FormatOptions } from '../../../model/constraints/format-name';
import { isArray, isRegExp } from '../../../support/guards';
import { solvePatterns } from '../../../pattern/on-demand';
import { oneOf, whole } from '../shapes';
import { anyDomain, PLAIN_DOMAIN } from './domains';

const RESERVED_HOSTS = ['example.com', 'example.org', 'example.net', 'host.test', 'host.invalid'];
const HOST_LENGTH = { min: 1, max: 253 };

/** Hosts that pass both lists, each of names and patterns. Without a whitelist, one reserved for examples. */
export function allowedHosts(whitelist: unknown, blacklist: unknown): string[] {
  const allowed = isArray(whitelist) ? whitelist : [];
  const banned = isArray(blacklist) ? blacklist : [];
  const forbidden = [...banned.filter(isRegExp), whole(oneOf(banned.filter(isText)))];
  // Unlike `test`, `search` leaves a pattern's `lastIndex` as it was.
  const isFree = (host: string): boolean => forbidden.every((pattern) => host.search(pattern) < 0);
  const matching = (pattern: RegExp): string[] => {
    const reserved = RESERVED_HOSTS.find((host) => host.search(pattern) >= 0 && isFree(host));
    return reserved === undefined ? solveHost(pattern, forbidden) : [reserved];
  };
  if (allowed.length === 0) return matching(/./);
  return allowed.flatMap((entry) =>
    isRegExp(entry) ? matching(entry) : [entry].filter(isText).filter(isFree),
  );
}

/** Well-formed hosts first, as a whitelist may hold `localhost` where a top-level domain is required. */
export function wellFormedFirst(hosts: readonly string[], options: FormatOptions): string[] {
  const domain = whole(anyDomain(options));
  return [...hosts.filter((host) => domain.test(host)), ...hosts.filter((host) => !domain.test(host))];
}

function solveHost(pattern: RegExp, forbidden: readonly RegExp[]): string[] {
  for (const form of [PLAIN_DOMAIN, anyDomain({ require_tld: true }), '[^\\s/:@?#<>]+']) {
    const space = solvePatterns([pattern, whole(form)], HOST_LENGTH, forbidden);
    if (!('failure' in space)) return [space.near('example')];
  }
  return [];
}

function isText(entry: unknown): entry is string {
  return typeof entry === 'string';
}
