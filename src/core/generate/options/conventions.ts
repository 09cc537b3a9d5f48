import { invalidOption } from '../../errors/errors';
import { suggestName } from '../../errors/nearest-name';
import { show } from '../../errors/show';
import type { FormatName } from '../../model/constraints/format-name';
import type { Rule } from '../../model/rule';
import type { TypeModel } from '../../model/type-model';
import { cached } from '../../support/cache';
import { isPlainObject } from '../../support/guards';
import type { ConventionKind } from '../../values/realistic/convention';
import type { Match } from '../../values/realistic/match-convention';
import { builtIns } from '../../values/realistic/on-demand';
import type { PropertyPair } from '../../values/realistic/pairs';

/** By property name, or `Class.property`: false for no convention, the name of one to follow, or a rule. */
export type Conventions = Readonly<Record<string, false | string | Rule<unknown, Record<string, unknown>>>>;

export interface ConventionRequest {
  readonly name: string;
  readonly className: string;
  /** Undefined for a kind that only the user's own conventions serve. */
  readonly kind: ConventionKind | undefined;
  readonly formats: readonly FormatName[];
  /** A number that need not be unique, and that its constraints would let be large. */
  readonly isOpenNumber?: boolean;
}

const spelling = (name: string): string => builtIns().spelling(name);

const pairs = new WeakMap<TypeModel, PropertyPair[]>();

export function isConventions(value: unknown): boolean {
  return (
    isPlainObject(value) &&
    Object.values(value).every(
      (entry) => entry === false || typeof entry === 'string' || typeof entry === 'function',
    )
  );
}

/** One key for every spelling, so that a later layer replaces an earlier one's entry. */
export function withPlainKeys(conventions: Conventions): Conventions {
  return Object.fromEntries(
    Object.entries(conventions).map(([key, entry]) => [key.split('.').map(spelling).join('.'), entry]),
  );
}

export function checkAliases(conventions: Conventions): void {
  for (const [key, entry] of Object.entries(conventions)) {
    if (
      typeof entry !== 'string' ||
      builtIns().conventionNamed(entry) ||
      typeof entryAt(conventions, spelling(entry)) === 'function'
    )
      continue;
    const advice = suggestName(entry, [
      ...Object.keys(builtIns().BUILT_IN_CONVENTIONS),
      ...Object.keys(conventions).filter((name) => name !== key),
    ]);
    throw invalidOption(
      `The option conventions points ${show(key)} at ${show(entry)}, which is no convention.\n${advice}.`,
    );
  }
}

/** The user's entry for the property if there is one, and otherwise the built-in convention. */
export function chooseConvention(
  conventions: Conventions,
  request: ConventionRequest,
): Match | Rule | undefined {
  const { name, className, kind } = request;
  const entry = entryFor(conventions, className, name);
  if (entry === false) return undefined;
  if (typeof entry === 'function') return entry as Rule;

  const builtIn = kind && builtIns().matchConvention({ ...request, kind });
  const id = entry === undefined ? builtIn?.id : (builtIns().conventionNamed(entry) ?? entry);
  const replacement = id === undefined ? false : entryAt(conventions, spelling(id));
  if (typeof replacement === 'function') return replacement as Rule;
  if (id === undefined || kind === undefined || (replacement === false && entry === undefined))
    return undefined;
  return { id, convention: builtIns().BUILT_IN_CONVENTIONS[id]!, subject: builtIn?.subject ?? '' };
}

/** The pairs among a type's properties, less those that the user has conventions of their own for. */
export function pairsIn(model: TypeModel, conventions: Conventions): PropertyPair[] {
  const isUsual = (name: string): boolean => entryFor(conventions, model.name, name) === undefined;
  return cached(pairs, model, () => builtIns().findPairs(model.properties.map(({ name }) => name))).filter(
    ({ kind, first, second }) => isUsual(second) && (kind === 'same' || isUsual(first)),
  );
}

function entryFor(
  conventions: Conventions,
  className: string,
  name: string,
): Conventions[string] | undefined {
  if (Object.keys(conventions).length === 0) return undefined;
  const keys = [
    `${spelling(className)}.${spelling(name)}`,
    ...builtIns()
      .endingsOf(name)
      .map(({ ending }) => ending),
  ];
  return keys.map((key) => entryAt(conventions, key)).find((each) => each !== undefined);
}

function entryAt(conventions: Conventions, key: string): Conventions[string] | undefined {
  return Object.hasOwn(conventions, key) ? conventions[key] : undefined;
}
