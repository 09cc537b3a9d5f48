import { SOURCES } from '../../src/entries/wiring/sources';
import { makeConstraint } from '../../src/core/model/constraints/constraint';
import { type Requirement, ofKind } from '../../src/core/model/constraints/requirement';
import { useSources } from '../../src/core/model/resolve-type';
import type { Facts, Resolve, Source } from '../../src/core/model/source';
import type { TypeRef } from '../../src/core/model/type-model';

// A whole source in one file: a schema language with no classes, its own judge, and its translation into the model.

type Form =
  | { is: 'string' | 'number' | 'date' }
  | { is: 'list'; item: Toy }
  | { is: 'dictionary'; key: Toy; value: Toy }
  | { is: 'either'; members: Toy[]; orNull: boolean }
  | { is: 'struct'; name: string; fields: () => Record<string, Toy> };

interface Check {
  name: string;
  holds: (value: never) => boolean;
  requires: Requirement[];
}

export class Toy {
  constructor(
    readonly form: Form,
    readonly checks: Check[] = [],
  ) {}

  /** Without `requires`, only the function is known. */
  where(name: string, holds: (value: never) => boolean, ...requires: Requirement[]): Toy {
    return new Toy(this.form, [...this.checks, { name, holds, requires }]);
  }
  length(min: number, max: number) {
    const kind = this.form.is === 'list' ? 'size' : 'length';
    return this.where('length', ({ length }: string) => length >= min && length <= max, { kind, min, max });
  }
  like(regex: RegExp) {
    return this.where('like', (text: string) => regex.test(text), { kind: 'pattern', regex });
  }
  email() {
    return this.where('email', (text: string) => /^\S+@\S+$/.test(text), { kind: 'format', format: 'email' });
  }
  above(value: number | Date) {
    return this.where('above', (given: number) => given > +value, {
      kind: 'range',
      min: { value, exclusive: true },
    });
  }
  below(value: number) {
    return this.where('below', (given: number) => given < value, {
      kind: 'range',
      max: { value, exclusive: true },
    });
  }
  step(step: number) {
    return this.where('step', (given: number) => given % step === 0, { kind: 'multipleOf', step });
  }

  /** The language's own judge, which knows nothing of the model. */
  accepts(value: unknown): boolean {
    return this.hasForm(value) && this.checks.every(({ holds }) => holds(value as never));
  }

  private hasForm(value: unknown): boolean {
    const { form } = this;
    if (form.is === 'either')
      return (form.orNull && value === null) || form.members.some((each) => each.accepts(value));
    if (!isOfKind(form, value)) return false;
    const object = value as Record<string, unknown>;
    if (form.is === 'list') return (value as unknown[]).every((item) => form.item.accepts(item));
    if (form.is === 'dictionary')
      return Object.entries(object).every(([key, each]) => form.key.accepts(key) && form.value.accepts(each));
    return (
      form.is !== 'struct' ||
      Object.entries(form.fields()).every(([name, field]) => field.accepts(object[name]))
    );
  }
}

export const [text, number, date] = [
  new Toy({ is: 'string' }),
  new Toy({ is: 'number' }),
  new Toy({ is: 'date' }),
];
export const list = (item: Toy) => new Toy({ is: 'list', item });
export const dictionary = (key: Toy, value: Toy) => new Toy({ is: 'dictionary', key, value });
export const either = (...members: Toy[]) => new Toy({ is: 'either', members, orNull: false });
export const orNull = (member: Toy) => new Toy({ is: 'either', members: [member], orNull: true });
export const struct = (name: string, fields: () => Record<string, Toy>) =>
  new Toy({ is: 'struct', name, fields });

const KINDS = {
  string: 'string',
  number: 'number',
  date: 'date',
  list: 'array',
  dictionary: 'object',
  struct: 'object',
} as const;

function isOfKind({ is }: Exclude<Form, { is: 'either' }>, value: unknown): boolean {
  const kind = Array.isArray(value) ? 'array' : value instanceof Date ? 'date' : typeof value;
  return value !== null && kind === KINDS[is];
}

function constraintsOf({ form, checks }: Toy) {
  const constraint = (name: string, requires: Requirement[], test: (value: unknown) => boolean) =>
    makeConstraint({
      name,
      requires,
      test,
      source: 'toy',
      exact: requires.length > 0,
      label: () => `${name}()`,
      message: () => `it fails ${name}`,
    });
  const fits = (value: unknown) => form.is === 'either' || isOfKind(form, value);
  return [
    ...(form.is === 'either'
      ? []
      : [constraint('type', [ofKind(KINDS[form.is]), { kind: 'present' }], fits)]),
    ...checks.map(({ name, requires, holds }) =>
      constraint(name, requires, (value) => !fits(value) || holds(value as never)),
    ),
  ];
}

function typeOf(form: Exclude<Form, { is: 'struct' }>, resolve: Resolve): TypeRef {
  if (form.is === 'list') return { kind: 'array', item: resolve(form.item) };
  if (form.is === 'dictionary') return { kind: 'record', key: resolve(form.key), value: resolve(form.value) };
  if (form.is !== 'either') return { kind: form.is };
  return { kind: 'union', members: form.members.map(resolve), nullable: form.orNull, optional: false };
}

export const toySource: Source = {
  name: 'toy',
  recognises: (subject) => subject instanceof Toy,
  read: (toy: Toy, resolve): Facts => {
    const [{ form }, constraints] = [toy, constraintsOf(toy)];
    if (form.is !== 'struct')
      return { name: form.is, type: () => ({ ...typeOf(form, resolve), constraints }) };
    const declared = ([name, field]: [string, Toy]) =>
      [name, { declaredType: { type: resolve(field), source: 'toy' } }] as const;
    return {
      name: form.name,
      constraints,
      shape: () => ({ properties: new Map(Object.entries(form.fields()).map(declared)) }),
    };
  },
};

useSources([...SOURCES, toySource]);
