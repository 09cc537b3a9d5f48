import { escapePattern } from '../../support/escape-pattern';

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  blank: ' \\t',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-/:-@\\[-`{-~',
  space: '\\s',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9A-Fa-f',
};

const ANCHORS: Readonly<Record<string, string>> = {
  A: '^',
  Z: '$',
  z: '$',
  y: '\\b',
  Y: '\\B',
  m: '\\b',
  M: '\\b',
};

/** A bracket expression, in which a first `]` is an ordinary character. */
const BRACKETS = String.raw`\[\^?\]?(?:\[:\w+:\]|\\[\s\S]|[^\]])*\]`;

export function likePattern(like: string, ignoresCase: boolean, escape: string = '\\'): RegExp {
  const parts = like.match(new RegExp(`${escape && `${escapePattern(escape)}?`}[\\s\\S]`, 'g')) ?? [];
  const source = parts.map((part) => wildcard(part, '%', '_') ?? escapePattern(part.at(-1)!));
  return new RegExp(`^${source.join('')}$`, ignoresCase ? 'is' : 's');
}

export function globPattern(glob: string): RegExp {
  const source = glob.replace(/\[\^?\]?[^\]]*\]|[\s\S]/g, (part) =>
    part.length > 1
      ? brackets(part.replaceAll('\\', '\\\\'))
      : (wildcard(part, '*', '?') ?? escapePattern(part)),
  );
  return new RegExp(`^${source}$`, 's');
}

/** For SIMILAR TO, which is LIKE with the operators of a regular expression. */
export function similarPattern(similar: string): RegExp {
  const source = similar.replace(new RegExp(`${BRACKETS}|\\\\?[\\s\\S]`, 'g'), (part) =>
    part.startsWith('[') ? brackets(part) : (wildcard(part, '%', '_') ?? part.replace(/^[.^$]/, '\\$&')),
  );
  return new RegExp(`^(?:${source})$`, 's');
}

export function posixPattern(posix: string, ignoresCase: boolean): RegExp {
  const [, option = '', rest = ''] = /^(\(\?-?[ic]\))?([\s\S]*)$/.exec(posix)!;
  const source = rest.replace(new RegExp(`${BRACKETS}|\\\\[\\s\\S]`, 'g'), (part) =>
    part.startsWith('[') ? brackets(part) : (ANCHORS[part[1]!] ?? part),
  );
  return new RegExp(source, (option ? option === '(?i)' : ignoresCase) ? 'is' : 's');
}

function wildcard(part: string, many: string, one: string): string | undefined {
  return part === many ? '.*' : part === one ? '.' : undefined;
}

function brackets(part: string): string {
  return part
    .replace(/^(\[\^?)\]/, '$1\\]')
    .replace(/\[:(\w+):\]/g, (whole, name: string) => POSIX_CLASSES[name] ?? whole);
}
