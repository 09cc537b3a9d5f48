import type { FormatName } from '../../model/constraints/format-name';
import { once } from '../../support/cache';
import type { Convention, ConventionKind, ConventionTable } from './convention';
import { PEOPLE, PERSON } from './people';
import { THINGS } from './things';
import { TIMES } from './times';

export const BUILT_IN_CONVENTIONS: ConventionTable = { ...PEOPLE, ...TIMES, ...THINGS };

export interface Match {
  readonly id: string;
  readonly convention: Convention;
  readonly subject: string;
}

export interface MatchRequest {
  readonly name: string;
  readonly className: string;
  readonly kind: ConventionKind;
  readonly formats: readonly FormatName[];
}

/** `firstName`, `first_name`, `FIRST-NAME` and `FirstName` all give `first name`. */
export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

/** The same for every spelling of a name. */
export function spelling(name: string): string {
  return wordsOf(name).join('');
}

/** Each way to cut a name into a prefix and an ending, the longest ending first. Plurals count as singulars too. */
export function endingsOf(name: string): { readonly prefix: string; readonly ending: string }[] {
  const words = wordsOf(name);
  return words.flatMap((_, cut) => {
    const [prefix, ending] = [words.slice(0, cut).join(' '), words.slice(cut).join('')];
    const forms = [
      ending,
      ending.replace(/\d+$/, ''),
      ending.replace(/ies$/, 'y'),
      ending.replace(/es$/, ''),
      ending.replace(/s$/, ''),
    ];
    return [...new Set(forms)].map((form) => ({ prefix, ending: form }));
  });
}

const idsByName = once(
  () =>
    new Map(
      Object.entries(BUILT_IN_CONVENTIONS).flatMap(([id, { names = [] }]) =>
        [id, ...names].map((name) => [spelling(name), id] as const),
      ),
    ),
);

/** The convention that goes by a name, in any spelling. */
export function conventionNamed(name: string): string | undefined {
  return idsByName().get(spelling(name));
}

export function matchConvention(request: MatchRequest): Match | undefined {
  const { name, kind, formats } = request;
  const classWords = wordsOf(request.className).join(' ');
  const entries = Object.entries(BUILT_IN_CONVENTIONS);
  const called = entries.find(([, { format }]) => format !== undefined && formats.includes(format))?.[0];

  const byName = endingsOf(name).flatMap(({ prefix, ending }) => {
    // A prefix says more than the class does, and the last word of a class more than its first: OrderItem, UserGroup.
    const noun = (
      prefix || classWords.replace(/( (dto|entity|model|input|request|response|data|type))+$/, '')
    )
      .split(' ')
      .at(-1)!;
    const inContext = entries.find(
      ([, { within }]) => within?.includes(ending, 1) && within[0].test(noun),
    )?.[0];
    return [inContext, idsByName().get(ending)].flatMap((id) => (id === undefined ? [] : [{ id, prefix }]));
  });
  const suits = ({ id }: { readonly id: string }): boolean =>
    (BUILT_IN_CONVENTIONS[id]!.kinds ?? ['string']).includes(kind);
  const named = byName.find(suits);
  const isUrl = called === 'url' && (named?.id === 'website' || named?.id === 'imageUrl');
  const id = (isUrl ? undefined : called) ?? named?.id ?? (kind === 'string' ? 'words' : undefined);
  if (id === undefined) return undefined;

  const person = PERSON.exec(named?.prefix ?? '')?.[1];
  const isOwn =
    person === undefined ||
    person === 'user' ||
    person === 'contact' ||
    classWords.split(' ').includes(person);
  return {
    id,
    convention: BUILT_IN_CONVENTIONS[id]!,
    subject: /(By|_by|author)$/.test(name) ? name : isOwn ? '' : person,
  };
}
