import { catchUp } from '../model/subject-cache';
import { type Class, classOf, lineage } from '../support/class';
import { isObject } from '../support/guards';

// Node 20 lacks it, and without it a compiler hands decorators no metadata object. esbuild assumes the same symbol.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

/** The part of a standard decorator's context that is used here. */
export interface StandardContext {
  readonly kind: string;
  readonly name: string | symbol | undefined;
  readonly static?: boolean;
  readonly private?: boolean;
  readonly metadata?: object | undefined;
  addInitializer(initializer: (this: object) => void): void;
}

type PendingDecorator = (owner: Class<object>) => void;

const waiting = new WeakMap<object, PendingDecorator[]>();

export function isStandardContext(value: unknown): value is StandardContext {
  return isObject(value) && typeof value.kind === 'string';
}

/** A standard member decorator is not told its class, so its work waits until the class is used. */
export function whenClassIsKnown(context: StandardContext, metadata: object, work: PendingDecorator): void {
  const list = waiting.get(metadata);
  if (list) return void list.push(work);
  waiting.set(metadata, [work]);
  // So that validateSync finds the validations, though nothing of ours has seen the class.
  context.addInitializer(function () {
    if (waiting.has(metadata)) adoptStandardDecorators(classOf(this)!);
  });
}

/** Does the waiting work of a class and its ancestors. Work that throws stays, to throw again next time. */
export function adoptStandardDecorators(type: Class): void {
  if (!(METADATA in type)) return;
  catchUp(() => {
    for (const owner of lineage(type as Class<object>)) {
      const metadata: unknown = Object.getOwnPropertyDescriptor(owner, METADATA)?.value;
      const list = isObject(metadata) ? waiting.get(metadata) : undefined;
      for (; list?.length; list.shift()) list[0]!(owner);
      if (list) waiting.delete(metadata as object);
    }
  });
}
