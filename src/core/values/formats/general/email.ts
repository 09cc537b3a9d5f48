import type { FormatOptions } from '../../../model/constraints/format-name';
import { readOptions, type StringFormat, unsupported } from '../format';
import { slug } from '../naming';
import { oneOf, within } from '../shapes';
import { anyDomain, WIDE_LETTERS } from './domains';
import { allowedHosts, wellFormedFirst } from './hosts';
import { anyIpv4, anyIpv6 } from './network';

const DEFAULTS: FormatOptions = { allow_utf8_local_part: true, require_tld: true };
const GMAIL = /^g(?:oogle)?mail\.com$/;
const SHORTEST_GMAIL_USER = 6;
/** Either not at Gmail, or with a user name that Gmail would give out. */
const GMAIL_LIMITS = /^(?:(?!.*@g(?:oogle)?mail\.com>?$)|(?:.*<)?[a-z\d](?:\.?[a-z\d]){5,29}(?:\+[^@]*)?@)/i;

export function email(given: FormatOptions): StringFormat {
  const options = readOptions(given, DEFAULTS);
  const banned = bannedCharacters(options.blacklisted_chars);
  if (banned === 'malformed') return unsupported('blacklisted_chars is not valid inside a character class');
  const domainOptions = { require_tld: options.require_tld, allow_underscores: options.allow_underscores };
  // The validator lowers the address's domain before it looks in the lists.
  const hosts = wellFormedFirst(
    allowedHosts(options.host_whitelist, options.host_blacklist),
    domainOptions,
  ).filter((host) => host === host.toLowerCase());
  const [host] = hosts;
  if (host === undefined) return unsupported('its host lists allow no host');

  const address = (name: string, suffix: string): string => {
    const word = banned ? slug(name).replace(banned, '') : slug(name);
    const user =
      options.domain_specific_validation && GMAIL.test(host) ? word.padEnd(SHORTEST_GMAIL_USER, 'x') : word;
    const mailbox = `${user}${suffix}@${host}`;
    return options.require_display_name ? `${slug(name)} <${mailbox}>` : mailbox;
  };
  const limits = [
    ...(banned ? [new RegExp(`(?:^(?![^<]*<)|<)(?:(?!${banned.source})[^@<])*@`)] : []),
    ...(options.domain_specific_validation ? [GMAIL_LIMITS] : []),
  ];
  const ordinary = `[a-z]{3,8}(?:\\.[a-z]{3,8})?(?:[1-9]\\d)?@${oneOf(hosts)}`;
  return {
    named: (name) => address(name, ''),
    numbered: (name, number) => address(name, String(number)),
    shapes: within(limits, [options.require_display_name ? `[A-Z][a-z]{2,7} <${ordinary}>` : ordinary]),
    fallbacks: within(limits, withDisplayNames(widerAddresses(options, hosts, domainOptions), options)),
  };
}

/** The validator reads these characters as the inside of a class, so `a-z` is a range. */
function bannedCharacters(characters: unknown): RegExp | 'malformed' | undefined {
  if (typeof characters !== 'string' || characters === '') return undefined;
  try {
    return new RegExp(`[${characters}]`, 'g');
  } catch {
    return 'malformed';
  }
}

function widerAddresses(
  options: FormatOptions,
  hosts: readonly string[],
  domainOptions: FormatOptions,
): string[] {
  const plainUser = '[a-z][a-z0-9]{0,63}';
  const atom = `[\\w!#$%&'*+/=?^\`{|}~${options.allow_utf8_local_part ? WIDE_LETTERS : ''}-]+`;
  const anyUser = `(?:${atom}(?:\\.${atom})*|"[\\w .@-]+")`;
  // With the longest user name, three such labels and an ending make the 254 characters that are allowed.
  const label = '[a-z][a-z0-9]{0,60}\\.';
  const ip = `(?:${anyIpv4()}|${anyIpv6()})`;
  return [
    `${plainUser}@${oneOf(hosts)}`,
    `${plainUser.toUpperCase()}@${oneOf([...hosts, ...hosts.map((host) => host.toUpperCase())])}`,
    `${plainUser}@(?:${label}){1,2}${oneOf(hosts)}`,
    `${plainUser}@(?:${label}){1,3}[a-z]{2,3}`,
    `${anyUser}@${oneOf(hosts)}`,
    `${anyUser}@${anyDomain(domainOptions)}`,
    ...(options.allow_ip_domain ? [`${plainUser}@(?:${ip}|\\[${ip}\\])`] : []),
  ];
}

function withDisplayNames(addresses: readonly string[], options: FormatOptions): string[] {
  const displayed = addresses.map((address) => `(?:[A-Za-z][\\w '-]*|"[A-Za-z][\\w .,'-]*" ?)<${address}>`);
  if (options.require_display_name) return displayed;
  return [...addresses, ...(options.allow_display_name ? displayed : [])];
}
