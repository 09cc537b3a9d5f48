import { meetsRequirement } from '../../core/model/constraints/documented';
import { matching, type Requirement, WHOLE } from '../../core/model/constraints/requirement';
import { schemaCheck } from '../../core/model/schemas/schema-check';
import { derived, type SchemaKind, type SchemaNode } from '../../core/model/schemas/schema-node';
import { unlessThrown } from '../../core/support/attempt';
import { cached } from '../../core/support/cache';
import { isArray } from '../../core/support/guards';
import { formatRequirements, holding } from './formats';
import { SOURCE } from './internals';

/** An issue of either version of Zod. Which other fields it has depends on its code. */
export interface ReportedIssue extends Readonly<Record<string, unknown>> {
  readonly path: readonly PropertyKey[];
}

/** By the name that an issue gives the type that it expected. */
const KINDS: Readonly<Record<string, SchemaKind>> = {
  ...Object.fromEntries(
    (['string', 'number', 'bigint', 'boolean', 'date', 'object', 'array', 'null'] as const).map((kind) => [
      kind,
      kind,
    ]),
  ),
  int: 'number',
  integer: 'number',
  record: 'object',
  tuple: 'array',
};

/** A bound only shows when it is broken, so each kind is tried at both ends. */
const PROBES: Readonly<Partial<Record<SchemaKind, readonly unknown[]>>> = {
  string: ['', '!'.repeat(1001), '!'],
  number: [-1e9, 1e9 + 7, 0.5],
  bigint: [-(10n ** 9n), 10n ** 9n, 1n],
  boolean: [true, false, true],
  date: [new Date(-1e13), new Date(1e13), new Date(0)],
  null: [null, null, null],
};
const PROBED_SIZES = [0, 101, 1];
const MAX_TUPLE_LENGTH = 10;

/** What is known of one place in a schema that can only be asked for its issues. */
export class HiddenSchema {
  private kind: SchemaKind | undefined;
  private values: readonly unknown[] | undefined;
  private readonly requirements: Map<string, readonly Requirement[]> = new Map<
    string,
    readonly Requirement[]
  >();
  private readonly properties: Map<string, HiddenSchema> = new Map<string, HiddenSchema>();
  private item: HiddenSchema | undefined;
  /** A short list may be a tuple, so each of its items is learned by itself. */
  private items: HiddenSchema[] | undefined;

  get isKnown(): boolean {
    return (this.kind ?? this.values) !== undefined;
  }

  /** No value of another kind is likely to pass. */
  get needsMembers(): boolean {
    return this.properties.size > 0 || (this.kind === 'array' && this.requirements.size > 0);
  }

  probes(): unknown[] {
    return PROBED_SIZES.map((_, index) => this.probe(index, true));
  }

  /** Whether the issue told anything new. */
  learn(issue: ReportedIssue, depth: number = 0): boolean {
    const step = issue.path[depth];
    if (step !== undefined) {
      this.kind ??= typeof step === 'number' ? 'array' : 'object';
      const part =
        typeof step === 'number'
          ? (this.items?.[step] ?? (this.item ??= new HiddenSchema()))
          : cached(this.properties, String(step), () => new HiddenSchema());
      return part.learn(issue, depth + 1);
    }
    const before = [this.kind, this.values, this.requirements.size];
    const expected = String(issue.expected);
    if (this.kind === 'array' && Number(issue.maximum) <= MAX_TUPLE_LENGTH)
      this.items ??= Array.from({ length: Number(issue.maximum) }, () => new HiddenSchema());
    if (issue.code === 'invalid_literal') this.values ??= [issue.expected];
    else if (Object.hasOwn(KINDS, expected)) this.kind ??= KINDS[expected];
    else if (issue.code === 'invalid_type' && expected.startsWith("'")) this.kind ??= 'string';
    const listed = issue.values ?? issue.options;
    if (isArray(listed)) this.values ??= listed;
    const requires = this.requirementsIn(issue);
    if (requires.length > 0) {
      this.kind ??= 'string';
      const { code, format, pattern, validation } = issue;
      cached(this.requirements, JSON.stringify([code, format, pattern, validation]), () => requires);
    }
    return [this.kind, this.values, this.requirements.size].some((each, index) => each !== before[index]);
  }

  node(): SchemaNode {
    const { kind, values, item } = this;
    const checks = [...this.requirements.values()].map((requires) =>
      schemaCheck(SOURCE, {
        name: 'custom',
        label: 'what its function reported',
        requires,
        test: (value: unknown) => requires.every((each) => meetsRequirement(each, value)),
      }),
    );
    const properties = new Map([...this.properties].map(([name, part]) => [name, [part.node()]]));
    const [names, items] = [[...properties.keys()], item ? [item.node()] : []];
    const own = this.items?.map((each) => [each.node()]);
    return derived({
      kinds: kind && [kind],
      values,
      checks,
      names,
      required: names,
      property: (name) => properties.get(name) ?? [],
      prefix: own?.length,
      item: (index) => own?.[index] ?? items,
    });
  }

  /** Only the outermost lists are made long, as those within each other would multiply. */
  private probe(index: number, mayBeLong: boolean): unknown {
    const { kind = 'string', values, item = new HiddenSchema() } = this;
    if (values) return values[0];
    if (kind === 'object')
      return Object.fromEntries(
        [...this.properties].map(([name, part]) => [name, part.probe(index, mayBeLong)]),
      );
    if (kind !== 'array') return PROBES[kind]![index];
    if (this.items) return this.items.map((each) => each.probe(index, false));
    const length = mayBeLong ? PROBED_SIZES[index]! : 1;
    // An empty list shows nothing of its items, so the long one has every probe of theirs.
    return Array.from({ length }, (_, at) =>
      item.probe(length > 1 ? at % PROBED_SIZES.length : index, false),
    );
  }

  private requirementsIn(issue: ReportedIssue): Requirement[] {
    const { code, inclusive, exact, pattern, prefix, suffix, includes } = issue;
    if (code === 'too_small' || code === 'too_big') {
      const [end, value] =
        code === 'too_small' ? ['min', issue.minimum as number] : ['max', issue.maximum as number];
      if (this.kind === 'number' || this.kind === 'bigint')
        return [{ kind: 'range', [end]: { value, exclusive: inclusive === false } }];
      if (this.kind === 'date') return [{ kind: 'range', [end]: { value: new Date(value) } }];
      return [
        {
          kind: this.kind === 'array' ? 'size' : 'length',
          ...(exact ? { min: value, max: value } : { [end]: value }),
        },
      ];
    }
    if (code === 'not_multiple_of')
      return [{ kind: 'multipleOf', step: Number(issue.divisor ?? issue.multipleOf) }];
    if (/^int(?:eger)?$/.test(String(issue.expected))) return [WHOLE];
    if (code !== 'invalid_format' && code !== 'invalid_string') return [];
    if (typeof prefix === 'string') return [holding(prefix, '^')];
    if (typeof suffix === 'string') return [holding(suffix, '', '$')];
    if (typeof includes === 'string') return [holding(includes)];
    const [, source, flags] = /^\/(.*)\/([a-z]*)$/s.exec(String(pattern)) ?? [];
    const regex = source === undefined ? undefined : unlessThrown(() => new RegExp(source, flags));
    return [
      ...formatRequirements(String(issue.format ?? issue.validation), {}),
      ...(regex ? [matching(regex)] : []),
    ];
  }
}
