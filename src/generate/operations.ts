import { classOf, isClass } from '../decorators/class';
import { invalidArgument } from '../errors/errors';
import { isObject, isPlainObject } from '../errors/guards';
import { show } from '../errors/show';
import { isDescriptor } from '../model/readers/compiled-type';
import { typeOfValue } from '../model/readers/runtime-type';
import { transformMissing } from '../model/type-token';
import { checkBatch, checkCount } from './batch';
import * as load from './on-demand';
import { type Context, Production } from './production';
import { rootType } from './root-type';
import { checkOptions, type Settings } from './settings';
import { NONE } from '../values/value-source';
import { ObjectMaker } from './objects/object-maker';
import { lastPlan } from './plan/plan-cache';

/** A method of the generator, with its arguments as they came. */
export type Operation = (context: Context, args: readonly unknown[]) => unknown;

export const create: Operation = (context, args) =>
  new Production(rootType('create', args), args.slice(1), context).next();

/** A static `create` that needs no state, if its plan is known and allows that. Otherwise NONE. */
export function createOneOff(settings: Settings, args: readonly unknown[]): unknown {
  const overrides = args[1];
  if (args.length > 2 || settings.now !== undefined || (overrides !== undefined && !isPlainObject(overrides)))
    return NONE;
  const plan = lastPlan(rootType('create', args), settings, false);
  return plan instanceof ObjectMaker && plan.quick ? plan.quick.makeOneOff(overrides) : NONE;
}

export const createMany: Operation = (context, args) => {
  const root = rootType('createMany', args);
  const [, count, ...rest] = args;
  checkCount(count, root.name);
  const production = new Production(root, rest, context);
  checkBatch(count, production);
  return production.many(count);
};

export const stream: Operation = (context, args) => {
  const production = new Production(rootType('stream', args), args.slice(1), context);
  const iterator: IterableIterator<unknown> = {
    next: () => ({ done: false, value: production.next() }),
    [Symbol.iterator]: () => iterator,
  };
  return iterator;
};

export const populate: Operation = (context, args) => {
  const isTyped = isClass(args[0]) || isDescriptor(args[0]);
  const [existing, ...rest] = isTyped ? args.slice(1) : args;
  if (!isObject(existing)) {
    throw invalidArgument(
      `Cannot populate ${show(isTyped && args.length === 1 ? args[0] : existing)}.\nPass an instance, as in populate(new Customer()).`,
    );
  }
  if (!isTyped && isPlainObject(existing))
    throw transformMissing('populate<T>() of a plain object', 'populate(Customer, object)');
  new Production(rootType('populate', [isTyped ? args[0] : classOf(existing)]), rest, context).populate(
    existing,
  );
  return existing;
};

export const createPlain: Operation = (context, args) => {
  const production = new Production(rootType('createPlain', args), args.slice(1), context);
  const entity = production.next();
  const first: unknown = Array.isArray(entity) ? entity[0] : entity;
  const type =
    isObject(first) && !isPlainObject(first) && typeOfValue(first).kind === 'object'
      ? classOf(first)
      : undefined;
  return production.reporting(() =>
    load.plain().plainBody({
      entity,
      type,
      settings: production.settings,
      isOverridden: (path) => production.isOverridden(path),
    }),
  );
};

/** For the methods that take no overrides. `position` is where their options stand. */
function withOptionsOnly(
  method: string,
  context: Context,
  args: readonly unknown[],
  position: number,
): Production {
  const root = rootType(method, args);
  // A function there would otherwise be taken for one that changes the entity.
  if (typeof args[position] === 'function') checkOptions(args[position]);
  return new Production(root, [undefined, args[position]], context);
}

export const createFromTable: Operation = (context, args) =>
  load.table().entitiesFromTable(withOptionsOnly('createFromTable', context, args, 2), args[1]);
export const violations: Operation = (context, args) =>
  load.violations().findViolations(withOptionsOnly('violations', context, args, 1));
export const boundaries: Operation = (context, args) =>
  load.boundaries().findBoundaries(withOptionsOnly('boundaries', context, args, 1));
export const explain: Operation = (context, args) =>
  load.explain().explainProduction(withOptionsOnly('explain', context, args, 1));
