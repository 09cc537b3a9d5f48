import type { OptionChecks } from '../../errors/check-options';
import { invalidOption } from '../../errors/errors';
import { suggestName } from '../../errors/nearest-name';
import { show } from '../../errors/show';
import { isPlainObject } from '../../support/guards';
import type { EntityContext, Purpose } from '../context/entity-context';
import type { Save, TransientValues } from '../context/pending-saves';

export type Hook = (entity: unknown, index: number, told: { readonly transient: TransientValues }) => void;

/** What a factory adds to every call. */
export interface CallBase {
  readonly overrides: unknown;
  readonly construct: Purpose['construct'];
  readonly afterCreate: readonly Hook[];
  /** The defaults of the transient values, if the factory has any. */
  readonly transient?: TransientValues;
  readonly save?: Save;
}

/** What a call on a factory takes besides the generator's options. */
export const FACTORY_OPTIONS: OptionChecks = {
  transient: ['an object, such as { posts: 2 }', isPlainObject],
};

const NO_TRANSIENT: TransientValues = Object.freeze({});

/** The transient values of one call, from options that have been checked. */
export function transientFor(
  base: CallBase,
  options: unknown,
  typeName: string,
): TransientValues | undefined {
  const given = (options as { readonly transient?: TransientValues } | undefined)?.transient;
  if (base.transient === undefined && given === undefined) return undefined;
  return {
    ...base.transient,
    ...givenTransient(base.transient, given ?? {}, typeName),
  };
}

/** Runs a factory's `afterCreate` functions on a finished entity, and notes how to save it if the call saves. */
export function runHooks(
  base: CallBase,
  entity: unknown,
  { index, purpose, nesting }: EntityContext,
  name: string,
): void {
  const { afterCreate, save } = base;
  const transient = purpose.transient ?? NO_TRANSIENT;
  for (const hook of afterCreate) hook(entity, index, { transient });
  if (save === undefined || purpose.saves === undefined) return;
  const pending = { name, save: (final: unknown): unknown => save(final, { index, transient }) };
  if (nesting === 0) purpose.saves.roots.push(pending);
  else purpose.saves.inner.set(entity, pending);
}

/** The transient values that a call or a trait sets. Each must have a default, and undefined leaves it at that. */
export function givenTransient(
  defaults: TransientValues | undefined,
  given: TransientValues,
  typeName: string,
): TransientValues {
  const known = Object.keys(defaults ?? {});
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const declare = `give it a default in the definition, as in { transient: { ${unknown}: ... } }`;
    const advice =
      known.length > 0 ? `${suggestName(unknown, known)}, or ${declare}` : `G${declare.slice(1)}`;
    throw invalidOption(`The factory for ${typeName} has no transient value ${show(unknown)}.\n${advice}.`);
  }
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}
