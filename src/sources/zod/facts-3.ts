import { issuesOf } from '../../core/model/parser';
import {
  derived,
  NULL_VALUE,
  type SchemaFacts,
  type SchemaKind,
  UNDEFINED_VALUE,
} from '../../core/model/schemas/schema-node';
import { enumValues } from '../../core/support/enum-values';
import { scalarChecks3, sizeChecks3 } from './checks-3';
import {
  defaultFacts,
  functionFacts,
  objectFacts,
  promiseFacts,
  recordFacts,
  SYMBOL,
  tupleFacts,
  type ZodReader,
} from './common-facts';
import type { Definition3, Zod3 } from './internals';
import { orLearnedInput } from './learned-input';
import { faultsIn, parse } from './parse';
import { pipeFacts } from './pipe-facts';
import { refinement } from './refinement';
import { targetOf } from './synchronous';

type Read3 = (def: Definition3, reader: ZodReader, schema: Zod3) => SchemaFacts;

const scalar =
  (kind: SchemaKind): Read3 =>
  (_def, _reader, schema) => ({ kinds: [kind], checks: scalarChecks3(schema, kind) });
const listed: Read3 = ({ values }) => ({ values: enumValues(values) });
const union: Read3 = ({ options }, { nodeOf }) => ({ choices: [[...options].map(nodeOf)] });

/** How each type of schema is read. */
export const TYPES_3: Readonly<Record<string, Read3>> = {
  ZodString: scalar('string'),
  ZodNumber: scalar('number'),
  ZodBigInt: scalar('bigint'),
  ZodBoolean: scalar('boolean'),
  ZodDate: scalar('date'),
  ZodNull: scalar('null'),
  ZodUndefined: scalar('undefined'),
  ZodVoid: scalar('undefined'),
  ZodSymbol: () => SYMBOL,
  ZodNaN: () => ({ values: [NaN] }),
  ZodAny: () => ({}),
  ZodUnknown: () => ({}),
  ZodNever: () => ({ kinds: [] }),
  ZodLiteral: ({ value }) => ({ values: [value] }),
  ZodEnum: listed,
  ZodNativeEnum: listed,

  ZodArray: (def, { nodeOf }) => ({
    kinds: ['array'],
    item: () => [nodeOf(def.type)],
    checks: sizeChecks3(def, 'array'),
  }),
  ZodSet: (def, { nodeOf }) => ({
    kinds: ['set'],
    item: () => [nodeOf(def.valueType)],
    checks: sizeChecks3(def, 'set'),
  }),
  ZodTuple: ({ items, rest }, { nodeOf }) =>
    tupleFacts(items.map(nodeOf), items.length, rest ? nodeOf(rest) : undefined),
  ZodMap: ({ keyType, valueType }, { nodeOf }) => ({
    kinds: ['map'],
    entries: [{ keys: [nodeOf(keyType)], values: [nodeOf(valueType)] }],
  }),
  ZodRecord: ({ keyType, valueType }, { nodeOf }) => recordFacts(nodeOf(keyType), nodeOf(valueType)),
  ZodObject: ({ shape, catchall, unknownKeys }, reader) => {
    const unnamed =
      unknownKeys === 'passthrough' ? derived({}) : unknownKeys === 'strict' ? 'refused' : 'dropped';
    const others = catchall._def.typeName === 'ZodNever' ? unnamed : reader.nodeOf(catchall);
    return objectFacts(shape(), others, (member: Zod3) => faultsIn(member, undefined) === 0, reader);
  },

  ZodUnion: union,
  ZodDiscriminatedUnion: union,
  ZodIntersection: ({ left, right }, { nodeOf }) => ({ all: [nodeOf(left), nodeOf(right)] }),
  ZodOptional: ({ innerType }, { nodeOf }) => ({ choices: [[nodeOf(innerType), UNDEFINED_VALUE]] }),
  ZodNullable: ({ innerType }, { nodeOf }) => ({ choices: [[nodeOf(innerType), NULL_VALUE]] }),
  ZodDefault: ({ innerType, defaultValue }, { nodeOf }, schema) =>
    // Zod 3 checks a default like any other value.
    faultsIn(schema, undefined) > 0
      ? { all: [nodeOf(innerType)] }
      : defaultFacts(nodeOf(innerType), defaultValue),
  ZodReadonly: ({ innerType }, { nodeOf }) => ({ all: [nodeOf(innerType)] }),
  ZodBranded: ({ type }, { nodeOf }) => ({ all: [nodeOf(type)] }),
  ZodCatch: ({ innerType }, { nodeOf }) => ({
    choices: [[nodeOf(innerType), derived({ isFallback: true })]],
  }),
  ZodLazy: (_def, { nodeOf }, schema) => ({ all: [nodeOf(targetOf(schema))] }),

  ZodEffects: ({ schema: base, effect }, reader, pipe) => {
    const [node, convert] = [reader.nodeOf(base), effect!.transform];
    if (effect!.type === 'transform') return pipeFacts({ pipe, first: node, convert });
    if (effect!.type === 'preprocess') return pipeFacts({ pipe, second: node, convert });
    const faults = (input: unknown): number => Math.max(0, faultsIn(pipe, input) - faultsIn(base, input));
    const Class = base._def.typeName === 'ZodAny' ? classDemandedBy(pipe) : undefined;
    const type = Class ? () => reader.resolve(Class) : undefined;
    const choices =
      /^Zod(?:Any|Unknown)$/.test(base._def.typeName) && !Class ? orLearnedInput(pipe) : undefined;
    return { all: [node], checks: [refinement('refine', undefined, faults)], type, choices };
  },
  ZodPipeline: (def, { nodeOf }, pipe) => pipeFacts({ pipe, first: nodeOf(def.in), second: nodeOf(def.out) }),

  ZodPromise: ({ type }, { nodeOf }) => promiseFacts(nodeOf(type)),
  ZodFunction: ({ returns }, { nodeOf }) => functionFacts(nodeOf(returns)),
};

export function facts3(schema: Zod3, reader: ZodReader): SchemaFacts {
  const { typeName } = schema._def;
  if (Object.hasOwn(TYPES_3, typeName)) return TYPES_3[typeName]!(schema._def, reader, schema);
  return { checks: [refinement(typeName, undefined, (input) => faultsIn(schema, input))] };
}

/** Zod 3 hides the class of `z.instanceof`. Its message has the name, which is enough for one of the platform's. */
function classDemandedBy(schema: Zod3): unknown {
  const [issue] = issuesOf(parse(schema, null));
  const name = /^Input not instance of (\w+)$/.exec(issue?.message ?? '')?.[1];
  return name === undefined ? undefined : Reflect.get(globalThis, name);
}
