type Entity = Record<string, unknown>;

/** Gives one property's value. It may read what the constructor left there. */
export type Producer<State> = (state: State, count: number, key: number, entity: Entity) => unknown;

export type Assignment<State> = { readonly name: string } & (
  { readonly value: unknown } | { readonly produce: Producer<State> }
);

export interface ShellParts<State> {
  readonly type: (new () => object) | undefined;
  /** Is told of the new object before its properties are set. */
  readonly enter?: (state: State, entity: object, key: number) => void;
  readonly assignments: readonly Assignment<State>[];
}

type Build<State> = (state: State, count: number, key: number) => Entity;

/** Compiling costs about as much as making this many entities. */
const USES_BEFORE_COMPILING = 64;

let compiled = 0;
let mayCompile = true;

/** Constructs an object and sets its properties: by a loop at first, and by compiled code once it is used often. */
export class Shell<State> {
  build: Build<State>;

  constructor(parts: ShellParts<State>) {
    const loop = looping(parts);
    let uses = 0;
    this.build = (state, count, key) => {
      if (++uses === USES_BEFORE_COMPILING) this.build = compile(parts) ?? loop;
      return loop(state, count, key);
    };
  }
}

function looping<State>({ type, enter, assignments }: ShellParts<State>): Build<State> {
  return (state, count, key) => {
    const entity = (type ? new type() : {}) as Entity;
    enter?.(state, entity, key);
    for (const each of assignments)
      entity[each.name] = 'produce' in each ? each.produce(state, count, key, entity) : each.value;
    return entity;
  };
}

/**
 * The same loop, unrolled so that the engine sees each property by name. This is the only code that the library
 * generates at run time. Names go in as string literals, and all else as arguments. Undefined where it is forbidden.
 */
function compile<State>({ type, enter, assignments }: ShellParts<State>): Build<State> | undefined {
  if (!mayCompile) return undefined;
  const lines = assignments.map(
    (each, index) =>
      `entity[${JSON.stringify(each.name)}] = part${index}${'produce' in each ? '(state, count, key, entity)' : ''};`,
  );
  // The number keeps the engine from taking two classes with the same properties for one.
  const source = `"use strict"; /* ${compiled++} */
    ${assignments.map((_, index) => `const part${index} = parts[${index}];`).join(' ')}
    return (state, count, key) => {
      const entity = ${type ? 'new type()' : '{}'};
      ${enter ? 'enter(state, entity, key);' : ''}
      ${lines.join('\n')}
      return entity;
    };`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see above
    const make = new Function('type', 'enter', 'parts', source) as (...args: unknown[]) => Build<State>;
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
