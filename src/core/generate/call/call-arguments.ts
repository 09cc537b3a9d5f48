import { invalidArgument } from '../../errors/errors';
import { show } from '../../errors/show';
import { isVague } from '../../model/merge/merge-types';
import type { RootType } from '../../model/root-type';
import type { TypeRef } from '../../model/type-model';
import { membersOf } from '../../model/type-queries';
import { isArray, isObject, isPlainObject } from '../../support/guards';
import type { Customiser } from '../override-types';
import { GENERATED, isRule } from '../overrides/apply-override';
import { Delegate } from '../overrides/delegate';
import { ExactValue } from '../overrides/exact';

/** What follows a call's overrides. */
export interface TrailingArguments {
  readonly customisers: readonly Customiser<unknown>[];
  readonly options: unknown;
}

export const NOTHING_MORE: TrailingArguments = { customisers: [], options: undefined };

export function readMore(args: readonly unknown[]): TrailingArguments {
  const hasOptions = !isRule(args.at(-1));
  const others = (hasOptions ? args.slice(0, -1) : args).filter((each) => each !== undefined);
  const misplaced = others.findIndex((each) => !isRule(each));
  if (misplaced < 0)
    return { customisers: others as Customiser<unknown>[], options: hasOptions ? args.at(-1) : undefined };
  throw invalidArgument(
    `Cannot use ${show(others[misplaced])} here.\nPass the overrides, then any functions that change the entity, then the options.`,
  );
}

export function rootOverrides({ type, name, parser }: RootType, given: unknown): unknown {
  // It only holds the place before the options, and does not ask for an empty record.
  if (parser && isPlainObject(given) && Object.keys(given).length === 0) return GENERATED;
  if (isPlainObject(given) && type.kind !== 'object' && !membersOf(type).some(takesProperties)) {
    if (Object.keys(given).length === 0) return GENERATED;
    throw invalidArgument(
      `${name} has no properties to override with ${show(given)}.\nOptions come after the overrides, as in create(${name}, undefined, options).`,
    );
  }
  if (type.kind !== 'object' || isPlainObject(given) || given instanceof ExactValue || Delegate.from(given))
    return given;
  if (!isObject(given) || isArray(given)) {
    throw invalidArgument(
      `The overrides for ${name} are ${show(given)}.\nPass an object such as { name: 'John' }; for several entities, use createMany.`,
    );
  }
  // Using an instance as it is would return the argument, so at the root its properties are the overrides.
  return { ...given };
}

function takesProperties(type: TypeRef): boolean {
  return isVague(type) || type.kind === 'object' || 'key' in type;
}
