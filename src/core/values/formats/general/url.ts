import type { FormatOptions } from '../../../model/constraints/format-name';
import { isArray } from '../../../support/guards';
import { readOptions, type StringFormat, unsupported } from '../format';
import { fromSlug } from '../naming';
import { oneOf, upTo, within } from '../shapes';
import { anyDomain, PLAIN_DOMAIN } from './domains';
import { allowedHosts } from './hosts';
import { anyIpv4, anyIpv6 } from './network';

const USUAL_LIMIT = 2084;
const SCHEME = /^[a-z][a-z\d+.-]*$/;
const PATH_CHARACTER = "[\\w.~!$'()*+,;=:@%/-]";
const DEFAULTS: FormatOptions = {
  protocols: ['http', 'https', 'ftp'],
  require_tld: true,
  require_host: true,
  require_valid_protocol: true,
  allow_fragments: true,
  allow_query_components: true,
  validate_length: true,
};

export function url(given: FormatOptions): StringFormat {
  const options = readOptions(given, DEFAULTS);
  const schemes = usableSchemes(options);
  if (schemes.length === 0 && options.require_protocol)
    return unsupported(
      'it requires a protocol and lists none that the validator accepts (write https, not https:)',
    );
  const hosts = hostsOf(options);
  if (hosts.length === 0 && options.require_host) return unsupported('its host lists allow no host');

  const [scheme] = schemes;
  const start = scheme === undefined ? '' : `${scheme}://`;
  const port = options.require_port ? ':8080' : '';
  const origin = `${oneOf([start])}${oneOf(hosts)}${port}`;
  const anyStart = scheme === undefined ? '' : `${oneOf(schemes)}://`;
  const anyPort = `(?::(?!0)${upTo(65535)})${options.require_port ? '' : '?'}`;
  const plainSite = `${PLAIN_DOMAIN}${options.require_port ? anyPort : ''}(?:/[a-z0-9]{3,8})?`;
  const limit = lengthLimit(options);
  const wider = [
    `${origin}/[a-z0-9]+`,
    `${origin}(?:/[a-z0-9]+)+(?:\\.[a-z0-9]+)?`,
    ...(options.allow_query_components ? [`${origin}/[a-z0-9]+\\?[a-z]+=[a-z0-9]+`] : []),
    `${anyStart}${oneOf(hosts)}${options.require_port ? anyPort : ''}(?:/[a-z0-9]+)+`,
    // Among every domain, the few that a whitelist names would never be found.
    ...(options.host_whitelist ? [] : [`${oneOf([start])}${plainSite}`, `${anyStart}${plainSite}`]),
    ...(options.host_whitelist || options.require_protocol ? [] : [plainSite]),
    anyUrl(options, schemes, oneOf(hosts) + anyPort),
    anyUrl(options, schemes, `(?:${anyDomain(options)})${anyPort}`),
    anyUrl(options, schemes, `(?:${anyIpv4()}|\\[${anyIpv6()}\\])${anyPort}`),
    ...(options.require_host
      ? []
      : [`${options.require_protocol ? anyStart : `(?:${anyStart})?`}/${PATH_CHARACTER}*`]),
  ];
  return {
    ...fromSlug((word) => `${start}${hosts[0] ?? ''}${port}/${word}`),
    shapes: within(limit, [`${origin}/[a-z]{3,10}(?:/[1-9]\\d{0,3})?`]),
    fallbacks: within(limit, wider),
  };
}

/** The listed protocols that a URL can really have, https first. */
function usableSchemes({ protocols, require_valid_protocol }: FormatOptions): string[] {
  // The validator looks a protocol up with `indexOf`, so a string serves as a list of one.
  const listed = (isArray(protocols) ? protocols : [protocols]).filter(
    (each): each is string => typeof each === 'string' && SCHEME.test(each) && each !== 'mailto',
  );
  if (listed.length === 0 && !require_valid_protocol) return ['https'];
  return listed.includes('https') ? ['https', ...listed.filter((each) => each !== 'https')] : listed;
}

/** A whitelist, even an empty one, is the validator's only test of the host. */
function hostsOf({ host_whitelist: whitelist, host_blacklist: blacklist }: FormatOptions): readonly string[] {
  if (!whitelist) return allowedHosts(undefined, blacklist);
  return isArray(whitelist) && whitelist.length > 0 ? allowedHosts(whitelist, undefined) : [];
}

function lengthLimit({ validate_length: applies, max_allowed_length: max }: FormatOptions): RegExp[] {
  const isTight = applies && typeof max === 'number' && max >= 0 && max < USUAL_LIMIT;
  return isTight ? [new RegExp(`^.{0,${Math.floor(max)}}$`)] : [];
}

function anyUrl(options: FormatOptions, schemes: readonly string[], site: string): string {
  const scheme = options.require_valid_protocol ? oneOf(schemes) : '[a-z][a-z0-9+.-]*';
  const capitals = oneOf(schemes.map((each) => each.toUpperCase()));
  const starts = [
    `(?:${scheme}|${capitals})://`,
    ...(options.require_protocol ? [] : options.allow_protocol_relative_urls ? ['', '//'] : ['']),
  ];
  return [
    `(?:${starts.join('|')})`,
    // Only after a protocol, which a user name and its colon would be taken for.
    options.disallow_auth ? '' : '(?:(?<=//)\\w+(?::\\w+)?@)?',
    site,
    `(?:/${PATH_CHARACTER}*)?`,
    options.allow_query_components ? `(?:\\?(?:${PATH_CHARACTER}|&)*)?` : '',
    options.allow_fragments ? `(?:#${PATH_CHARACTER}*)?` : '',
  ].join('');
}
