import { show } from '../../core/errors/show';
import { between, type Requirement, WHOLE } from '../../core/model/constraints/requirement';
import { schemaCheck, UNCLUED } from '../../core/model/schemas/schema-check';
import type { SchemaCheck, SchemaKind } from '../../core/model/schemas/schema-node';
import { formatRequirements, holding } from './formats';
import { type Check4, type CheckDefinition4, type Payload, SOURCE, type Zod4 } from './internals';
import { SYNCHRONOUS, unlessAsynchronous } from './parse';
import { refinement } from './refinement';
import { checksOf, synchronously } from './synchronous';

/** The code of a check's issue, how the check is written, and what it requires. */
type CheckReading = readonly [code: string, label: string, requires: readonly Requirement[]];

/** The ranges of the other formats are too wide to say anything about ordinary values. */
const NUMBER_FORMATS: Readonly<Record<string, readonly Requirement[]>> = {
  safeint: [WHOLE],
  int32: [WHOLE, between(-(2 ** 31), 2 ** 31 - 1)],
  uint32: [WHOLE, between(0, 2 ** 32 - 1)],
  int64: [between(-(2n ** 63n), 2n ** 63n - 1n)],
  uint64: [between(0n, 2n ** 64n - 1n)],
};

/** A value that meets these needs no test. */
const EXACT: readonly Requirement['kind'][] = ['length', 'size', 'range', 'decimalPlaces'];

/** The checks that change a value or describe it, and refuse none. */
export const PASSIVE_CHECKS: readonly string[] = ['overwrite', 'describe', 'meta'];

export const CHECKS_4: Readonly<
  Record<string, (def: CheckDefinition4, measure: 'length' | 'size') => CheckReading>
> = {
  greater_than: ({ value, inclusive }) => [
    'too_small',
    `${inclusive ? 'min' : 'gt'}(${show(value)})`,
    [{ kind: 'range', min: { value, exclusive: !inclusive } }],
  ],
  less_than: ({ value, inclusive }) => [
    'too_big',
    `${inclusive ? 'max' : 'lt'}(${show(value)})`,
    [{ kind: 'range', max: { value, exclusive: !inclusive } }],
  ],
  multiple_of: ({ value }) => [
    'not_multiple_of',
    `multipleOf(${show(value)})`,
    [Number(value) === 0 ? UNCLUED : { kind: 'multipleOf', step: Math.abs(Number(value)) }],
  ],
  number_format: numberFormat,
  bigint_format: numberFormat,
  min_length: ({ minimum: min }, kind) => ['too_small', `min(${min})`, [{ kind, min }]],
  max_length: ({ maximum: max }, kind) => ['too_big', `max(${max})`, [{ kind, max }]],
  length_equals: ({ length }, kind) => [
    'too_small',
    `length(${length})`,
    [{ kind, min: length, max: length }],
  ],
  min_size: ({ minimum: min }, kind) => ['too_small', `min(${min})`, [{ kind, min }]],
  max_size: ({ maximum: max }, kind) => ['too_big', `max(${max})`, [{ kind, max }]],
  size_equals: ({ size }, kind) => ['too_small', `size(${size})`, [{ kind, min: size, max: size }]],
  mime_type: ({ mime }) => ['invalid_value', `mime(${show(mime)})`, [UNCLUED]],
  string_format: (def) => {
    const { format, pattern, prefix, suffix, includes } = def;
    const requires = suffix === undefined ? formatRequirements(format, def) : [holding(suffix, '', '$')];
    const argument = format === 'regex' ? pattern : (prefix ?? suffix ?? includes);
    const label = `${format.replace('_with', 'With')}(${argument === undefined ? '' : show(argument)})`;
    return ['invalid_format', label, requires.length > 0 ? requires : [UNCLUED]];
  },
};

function numberFormat({ format }: CheckDefinition4): CheckReading {
  return [
    'invalid_type',
    `${format === 'safeint' ? 'int' : format}()`,
    NUMBER_FORMATS[format] ?? [{ kind: 'filter' }],
  ];
}

/** The checks of a schema. Each is Zod's own, and sees the value as the steps before it leave it. */
export function checks4(schema: Zod4, about: SchemaKind | undefined): SchemaCheck[] {
  const all = checksOf(schema);
  const measure = about === 'string' ? 'length' : 'size';
  const maxLength = Math.min(...all.map(({ _zod: { def } }) => def.maximum ?? def.length ?? Infinity));
  return all.flatMap((check, index): SchemaCheck[] => {
    const { def } = check._zod;
    if (PASSIVE_CHECKS.includes(def.check)) return [];
    const changes = all.slice(0, index).filter(({ _zod }) => _zod.def.check === 'overwrite');
    const read = about && Object.hasOwn(CHECKS_4, def.check) ? CHECKS_4[def.check] : undefined;
    if (read === undefined) {
      const method = def.check === 'custom' ? 'refine' : def.check;
      return [refinement(method, def.fn, (input) => faultsAfterParsing(schema, changes, check, input))];
    }
    const [name, label, requires] = read(def.format === 'url' ? { ...def, maxLength } : def, measure);
    const exact = changes.length === 0 && requires.every(({ kind }) => EXACT.includes(kind));
    const passes = (value: unknown): boolean =>
      checked({ value, issues: [] }, changes, check).issues.length === 0;
    const test =
      def.check === 'string_format' ? (text: unknown) => synchronously(schema, () => passes(text)) : passes;
    return [
      schemaCheck(SOURCE, {
        name,
        label,
        requires,
        exact,
        about,
        test,
        isCapacity: def.check.endsWith('_format'),
      }),
    ];
  });
}

/** A refinement is given the parsed value. As in Zod, it is not run after a fault that stops the parsing. */
function faultsAfterParsing(schema: Zod4, changes: readonly Check4[], check: Check4, value: unknown): number {
  const result = unlessAsynchronous(schema, () => {
    const parsed = schema._zod.parse({ value, issues: [] }, SYNCHRONOUS);
    const goesOn = parsed.issues?.every((issue) => (issue as { readonly continue?: boolean }).continue);
    const own = { ...parsed, issues: [] };
    return goesOn && check._zod.def.when?.(parsed) !== false ? checked(own, changes, check) : own;
  });
  return result?.issues.length ?? 0;
}

function checked(payload: Payload, changes: readonly Check4[], check: Check4): Payload {
  for (const change of changes) change._zod.check(payload);
  check._zod.check(payload);
  return payload;
}
