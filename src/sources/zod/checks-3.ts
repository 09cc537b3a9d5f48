import { show } from '../../core/errors/show';
import { matching, type Requirement, WHOLE } from '../../core/model/constraints/requirement';
import { schemaCheck, UNCLUED } from '../../core/model/schemas/schema-check';
import type { SchemaCheck, SchemaKind } from '../../core/model/schemas/schema-node';
import { formatRequirements, holding } from './formats';
import { type Check3, type Definition3, SOURCE, type Zod3 } from './internals';
import { faultsIn } from './parse';

/** The checks that change a string, and refuse none. */
const CHANGES: readonly string[] = ['trim', 'toLowerCase', 'toUpperCase'];

const CODES: Readonly<Record<string, string>> = {
  min: 'too_small',
  max: 'too_big',
  length: 'too_small',
  int: 'invalid_type',
  multipleOf: 'not_multiple_of',
  finite: 'not_finite',
};

/** The checks of a string, number, bigint or date. Each is tested by a copy of the schema that has only that one. */
export function scalarChecks3(schema: Zod3, about: SchemaKind): SchemaCheck[] {
  const { checks = [] } = schema._def;
  const Type = schema.constructor as new (definition: Definition3) => Zod3;
  return checks.flatMap((check, index): SchemaCheck[] => {
    if (CHANGES.includes(check.kind)) return [];
    const changes = checks.slice(0, index).filter(({ kind }) => CHANGES.includes(kind));
    const alone = new Type({ ...schema._def, checks: [...changes, check] });
    const requires = about === 'string' ? textRequirements(check) : numberRequirements(check, about);
    const argument: unknown = check.regex ?? check.value;
    return [
      schemaCheck(SOURCE, {
        name: CODES[check.kind] ?? 'invalid_string',
        label: `${check.kind}(${argument === undefined ? '' : show(argument)})`,
        requires: requires.length > 0 ? requires : [UNCLUED],
        // Zod 3 counts a string's code units, so only its own test can check a length.
        exact: about !== 'string' && ['min', 'max', 'int'].includes(check.kind),
        isCapacity: Math.abs(Number(check.value)) === Number.MAX_SAFE_INTEGER,
        about,
        test: (value: unknown) => faultsIn(alone, value) === 0,
      }),
    ];
  });
}

export function sizeChecks3(def: Definition3, about: 'array' | 'set'): SchemaCheck[] {
  const [least, most, exactly] = [
    def.minLength ?? def.minSize,
    def.maxLength ?? def.maxSize,
    def.exactLength,
  ];
  const check = (kind: string, size: number, min: number, max: number): SchemaCheck =>
    schemaCheck(SOURCE, {
      name: CODES[kind]!,
      label: `${kind}(${size})`,
      requires: [{ kind: 'size', min: min > 0 ? min : undefined, max: max < Infinity ? max : undefined }],
      exact: true,
      about,
      test: (items: Iterable<unknown>) => [...items].length >= min && [...items].length <= max,
    });
  return [
    ...(least ? [check('min', least.value, least.value, Infinity)] : []),
    ...(most ? [check('max', most.value, 0, most.value)] : []),
    ...(exactly ? [check('length', exactly.value, exactly.value, exactly.value)] : []),
  ];
}

function textRequirements(check: Check3): Requirement[] {
  const { kind, value, regex } = check;
  switch (kind) {
    case 'min':
    case 'max':
      return [{ kind: 'length', [kind]: value }];
    case 'length':
      return [{ kind: 'length', min: value, max: value }];
    case 'regex':
      return [matching(regex!)];
    case 'startsWith':
      return [holding(value, '^')];
    case 'endsWith':
      return [holding(value, '', '$')];
    case 'includes':
      return [holding(value, check.position ? `^[^]{${check.position},}` : '')];
    default:
      return formatRequirements(kind, check);
  }
}

function numberRequirements({ kind, value, inclusive }: Check3, about: SchemaKind): Requirement[] {
  switch (kind) {
    case 'min':
    case 'max': {
      const bound = { value: about === 'date' ? new Date(value) : value, exclusive: inclusive === false };
      return [{ kind: 'range', [kind]: bound }];
    }
    case 'int':
      return [WHOLE];
    case 'multipleOf':
      return Number(value) === 0 ? [] : [{ kind: 'multipleOf', step: Math.abs(Number(value)) }];
    default:
      return [{ kind: 'filter' }];
  }
}
