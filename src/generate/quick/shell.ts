import type { Run } from '../run';

type Entity = Record<string, unknown>;

/** Gives one property's value. It may read what the constructor left there. */
export type Producer = (run: Run, count: number, key: number, entity: Entity) => unknown;

export type Assignment = { readonly name: string } & (
  { readonly value: unknown } | { readonly produce: Producer }
);

/** Sets the properties of a new object. `enter` is told of it first. */
export type Shell = (run: Run, count: number, key: number) => object;

export interface ShellParts {
  readonly type: (new () => object) | undefined;
  readonly enter: ((run: Run, entity: object, key: number) => void) | undefined;
  readonly assignments: readonly Assignment[];
}

let compiled = 0;
let mayCompile = true;

export function loopShell({ type, enter, assignments }: ShellParts): Shell {
  return (run, count, key) => {
    const entity = (type ? new type() : {}) as Entity;
    enter?.(run, entity, key);
    for (const each of assignments)
      entity[each.name] = 'produce' in each ? each.produce(run, count, key, entity) : each.value;
    return entity;
  };
}

/**
 * The same as {@link loopShell}, unrolled so that the engine sees each property by name. This is the only code that
 * the library generates. Names go in as string literals, and all else as arguments. Undefined where that is forbidden.
 */
export function compiledShell({ type, enter, assignments }: ShellParts): Shell | undefined {
  if (!mayCompile) return undefined;
  const lines = assignments.map(
    (each, index) =>
      `entity[${JSON.stringify(each.name)}] = part${index}${'produce' in each ? '(run, count, key, entity)' : ''};`,
  );
  // The number keeps the engine from taking two classes with the same properties for one.
  const source = `"use strict"; /* ${compiled++} */
    ${assignments.map((_, index) => `const part${index} = parts[${index}];`).join(' ')}
    return (run, count, key) => {
      const entity = ${type ? 'new type()' : '{}'};
      ${enter ? 'enter(run, entity, key);' : ''}
      ${lines.join('\n')}
      return entity;
    };`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see above
    const make = new Function('type', 'enter', 'parts', source) as (...args: unknown[]) => Shell;
    return make(
      type,
      enter,
      assignments.map((each) => ('produce' in each ? each.produce : each.value)),
    );
  } catch {
    mayCompile = false;
    return undefined;
  }
}
