import { once } from '../../support/cache';
import type { Constraint } from '../constraints/constraint';
import { Requirements } from '../constraints/requirements';
import { isEqual } from '../instances/is-equal';
import { checkSchemaNesting } from './limits';
import { passesCheck } from './schema-check';
import {
  type SchemaEntry,
  type SchemaFacts,
  type SchemaKind,
  schemaKindOf,
  type SchemaNode,
} from './schema-node';

/** In the order in which they are tried for a value that may be anything. */
export const USUAL_KINDS: readonly SchemaKind[] = ['string', 'number', 'boolean', 'object', 'array', 'null'];

/** Schemas that one value must fit at once, with their facts taken together. */
export class Variant {
  readonly facts: readonly SchemaFacts[];

  /** The listed values that meet all the rest. Undefined where no schema lists any. */
  readonly values: () => readonly unknown[] | undefined = once(() => {
    const [first, ...others] = this.gather('values');
    const isListed = (value: unknown, list: readonly unknown[]): boolean =>
      list.includes(value) || (typeof value === 'object' && list.some((each) => isSameData(each, value)));
    return first?.filter((value) => others.every((list) => isListed(value, list)) && this.allows(value));
  });

  private constructor(
    readonly nodes: readonly SchemaNode[],
    readonly isFallback: boolean,
  ) {
    this.facts = nodes.map((node) => node.facts());
  }

  static of(nodes: readonly SchemaNode[]): Variant {
    return new Variant([], false).with(nodes);
  }

  /** The same with more schemas, and all that those include. */
  with(added: readonly SchemaNode[], isFallback: boolean = false): Variant {
    const nodes = new Set(this.nodes);
    const include = (node: SchemaNode, level: number): void => {
      if (nodes.has(node)) return;
      checkSchemaNesting(level);
      nodes.add(node);
      for (const part of node.facts().all ?? []) include(part, level + 1);
    };
    for (const node of added) include(node, 0);
    return new Variant([...nodes], this.isFallback || isFallback);
  }

  /** What each of its schemas says on one point. */
  gather<Key extends keyof SchemaFacts>(key: Key): NonNullable<SchemaFacts[Key]>[] {
    return this.facts.map((each) => each[key]).filter((fact) => fact !== undefined && fact !== null);
  }

  /** Undefined while any kind will do. */
  get kinds(): readonly SchemaKind[] | undefined {
    const [first, ...others] = this.gather('kinds');
    return first?.filter((kind) => others.every((kinds) => kinds.includes(kind)));
  }

  get names(): string[] {
    return this.unlessOmitted([...new Set([...this.gather('names').flat(), ...this.required])]);
  }

  get required(): string[] {
    return this.unlessOmitted(this.gather('required').flat());
  }

  /** The lists of alternatives in its schemas from `start` on. */
  choices(start: number = 0): (readonly SchemaNode[])[] {
    return this.facts.slice(start).flatMap(({ choices = [], subtypes }, index) => {
      const isOpen =
        subtypes &&
        !this.gather('extends')
          .flat()
          .includes(this.nodes[start + index]!);
      return isOpen ? [...choices, subtypes] : choices;
    });
  }

  /** Every way to add an entry that all its schemas allow. Undefined where none speaks of entries. */
  get entries(): readonly SchemaEntry[] | undefined {
    const lists = this.gather('entries');
    if (lists.length === 0) return undefined;
    return lists.reduce((combined, list) =>
      combined.flatMap(({ keys, values }) =>
        list.map((entry) => ({ keys: [...keys, ...entry.keys], values: [...values, ...entry.values] })),
      ),
    );
  }

  property(name: string): SchemaNode[] {
    return this.facts.flatMap(({ property }) => property?.(name) ?? []);
  }

  item(index: number): SchemaNode[] {
    return this.facts.flatMap(({ item }) => item?.(index) ?? []);
  }

  constraintsFor(kind: SchemaKind): Constraint[] {
    const checks = this.gather('checks').flat();
    return checks.filter(({ about }) => (about ?? kind) === kind).map(({ constraint }) => constraint);
  }

  sizeOf(kind: SchemaKind): { readonly min: number; readonly max: number } {
    return new Requirements(this.constraintsFor(kind)).size;
  }

  allows(value: unknown): boolean {
    const kind = schemaKindOf(value);
    const isOfKind = this.kinds?.includes(kind) ?? true;
    return isOfKind && this.constraintsFor(kind).every((each) => passesCheck(each, value));
  }

  private unlessOmitted(names: string[]): string[] {
    const omitted = this.gather('omitted').flat();
    return omitted.length > 0 ? names.filter((name) => !omitted.includes(name)) : names;
  }
}

/** Whether two pieces of plain data hold the same, in whatever order their keys come. */
export function isSameData(one: unknown, other: unknown): boolean {
  const kind = schemaKindOf(one);
  if (one === other) return true;
  if (kind !== schemaKindOf(other)) return false;
  if (kind !== 'object' && kind !== 'array') return isEqual(one, other);
  const [first, second] = [one, other] as [Record<string, unknown>, Record<string, unknown>];
  const keys = Object.keys(first);
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key) => Object.hasOwn(second, key) && isSameData(first[key], second[key]))
  );
}
