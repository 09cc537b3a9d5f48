/** The calls that take a type argument in place of a class: functions, and methods of EntityGenerator. */
export const TYPED_CALLS: ReadonlyMap<string, 'function' | 'method'> = new Map([
  ['typeOf', 'function'],
  ['defineFactory', 'function'],
  ['create', 'method'],
  ['createMany', 'method'],
  ['stream', 'method'],
  ['populate', 'method'],
  ['createPlain', 'method'],
  ['createFromTable', 'method'],
  ['violations', 'method'],
  ['boundaries', 'method'],
  ['explain', 'method'],
]);

const NAME = `(?:${[...TYPED_CALLS.keys()].join('|')})`;
const IDENTIFIER = String.raw`(?<![\p{ID_Continue}$])([\p{ID_Continue}$]+)`;
const RENAMINGS = [
  // import { typeOf as token }, and const { create: make }
  new RegExp(String.raw`\b${NAME}(?:\s+as\s+|\s*:\s*)${IDENTIFIER}`, 'gu'),
  // const make = EntityGenerator.create
  new RegExp(String.raw`${IDENTIFIER}\s*=\s*(?:[\w$]+\.)*${NAME}\b`, 'gu'),
];
const BEFORE_TYPE_ARGUMENT = new RegExp(String.raw`${IDENTIFIER}(?:['"]\])?!?\s*(?:\?\.\s*)?<`, 'gu');
const ANY_NAME = new RegExp(String.raw`\b${NAME}\b`);

/**
 * The names in this text that might be one of our calls with a type argument. It looks at the text alone,
 * so that most files are passed over without TypeScript being loaded.
 */
export function candidateNames(text: string): ReadonlySet<string> {
  if (!ANY_NAME.test(text)) return new Set();
  const matchesOf = (pattern: RegExp): string[] => [...text.matchAll(pattern)].map((match) => match[1] ?? '');
  const known = new Set([...TYPED_CALLS.keys(), ...RENAMINGS.flatMap(matchesOf)]);
  return new Set(matchesOf(BEFORE_TYPE_ARGUMENT).filter((name) => known.has(name)));
}
