import { NONE } from '../../values/value-source';

type Entity = Record<string, unknown>;

/** Gives one property's value. It may read what the constructor left there. */
export type Assign<State> = (state: State, count: number, key: number, entity: Entity) => unknown;

export type Assignment<State> = { readonly name: string } & (
  { readonly value: unknown } | { readonly make: Assign<State> }
);

export interface BuilderParts<State> {
  readonly type: (new () => object) | undefined;
  /** Is told of the new object before its properties are set. */
  readonly enter?: (state: State, entity: object, key: number) => void;
  readonly assignments: readonly Assignment<State>[];
}

/** How far an object had got when something threw. `value` is the one that could not be set, or NONE. */
export class Interruption {
  constructor(
    readonly error: unknown,
    readonly entity: Entity | undefined,
    readonly at: number,
    readonly value: unknown,
  ) {}
}

type Build<State> = (state: State, count: number, key: number) => Entity | Interruption;

let compiled = 0;
let mayCompile = true;

/** Constructs an object and sets its properties: by a loop at first, and by compiled code once it is used often. */
export class Builder<State> {
  build: Build<State>;

  constructor(parts: BuilderParts<State>, usesBeforeCompiling: number) {
    const loop = looping(parts);
    let uses = 0;
    this.build = (state, count, key) => {
      if (uses++ < usesBeforeCompiling) return loop(state, count, key);
      return (this.build = compile(parts) ?? loop)(state, count, key);
    };
  }
}

function looping<State>({ type, enter, assignments }: BuilderParts<State>): Build<State> {
  return (state, count, key) => {
    let entity: Entity | undefined;
    let value: unknown = NONE;
    let at = 0;
    try {
      entity = (type ? new type() : {}) as Entity;
      enter?.(state, entity, key);
      for (; at < assignments.length; at++, value = NONE) {
        const each = assignments[at]!;
        entity[each.name] = value = 'make' in each ? each.make(state, count, key, entity) : each.value;
      }
      return entity;
    } catch (error) {
      return new Interruption(error, entity, at, value);
    }
  };
}

/**
 * The same loop, unrolled so that the engine sees each property by name. This is the only code that the library
 * generates at run time. Names go in as string literals, and all else as arguments. Undefined where it is forbidden.
 */
function compile<State>({ type, enter, assignments }: BuilderParts<State>): Build<State> | undefined {
  if (!mayCompile) return undefined;
  const lines = assignments.map((each, at) => {
    const value = `part${at}${'make' in each ? '(state, count, key, entity)' : ''}`;
    return `at = ${at}; value = NONE; entity[${JSON.stringify(each.name)}] = value = ${value};`;
  });
  // The number keeps the engine from taking two classes with the same properties for one.
  const source = `"use strict"; /* ${compiled++} */
    ${assignments.map((_, at) => `const part${at} = parts[${at}];`).join(' ')}
    return (state, count, key) => {
      let entity, at, value;
      try {
        entity = ${type ? 'new type()' : '{}'};
        ${enter ? 'enter(state, entity, key);' : ''}
        ${lines.join('\n')}
        return entity;
      } catch (error) {
        return new Interruption(error, entity, at, value);
      }
    };`;
  const parts = assignments.map((each) => ('make' in each ? each.make : each.value));
  const scope = { type, enter, parts, NONE, Interruption };
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see above
    const make = new Function(...Object.keys(scope), source) as (...args: unknown[]) => Build<State>;
    return make(...Object.values(scope));
  } catch {
    mayCompile = false;
    return undefined;
  }
}
