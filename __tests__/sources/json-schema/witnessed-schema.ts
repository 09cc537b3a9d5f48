import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { type Choices, TEXTS, type Witnessed } from '../../support/witnesses';
import { EntityGenerator } from '../../../src';
import { jsonSchema } from '../../../src/entries/json-schema';

type Schema = Record<string, unknown>;

const ajv = addFormats(new Ajv2020({ strict: false, validateSchema: false, allErrors: true }));
const FORMAT_NAMES: Record<string, string> = { datetime: 'date-time', url: 'uri' };

/** A schema that accepts `witness`, judged by an Ajv that has none of the library's settings. */
export function witnessedJsonSchema(witness: unknown, other: unknown, choices: Choices): Witnessed {
  const $defs: Record<string, Schema> = {};
  const fits = (schema: Schema, value: unknown) => ajv.validate({ ...schema, $defs }, value);

  function around(value: unknown, depth = 0): Schema {
    const again = (each: unknown) => around(each, depth + 1);
    const own = ownSchema(value, again, choices);
    if (depth > 2 || choices.chance(55)) return own;
    // One that the value does not fit, and that is of its own kind as often as not.
    const unlike = () => {
      const schema = again(choices.chance(50) ? other : altered(value, choices));
      return fits(schema, value) ? { not: {} } : schema;
    };
    return choices.pick<() => Schema>([
      () => ({ allOf: [own, again(value)] }),
      () => ({ anyOf: [again(other), own] }),
      () => ({ oneOf: choices.chance(50) ? [unlike(), own] : [own, unlike()] }),
      () => ({ ...own, not: unlike() }),
      () => ({ if: again(value), then: own, else: again(other) }),
      () => ({ if: unlike(), then: again(other), else: own }),
      () => {
        const name = `part${Object.keys($defs).length}`;
        $defs[name] = own;
        return { $ref: `#/$defs/${name}` };
      },
    ])();
  }

  const schema = { ...around(witness), $defs };
  return {
    shown: JSON.stringify(schema),
    accepts: ajv.compile(schema),
    generate: (options) => EntityGenerator.create(jsonSchema(schema), undefined, options),
  };
}

function altered(value: unknown, choices: Choices): unknown {
  if (typeof value === 'number') return value + choices.pick([-7, 0.5, 20]);
  if (typeof value === 'string') return `${value}-more`;
  if (Array.isArray(value)) return [...value, 1];
  return typeof value === 'object' ? { ...value, id: 'other' } : !value;
}

function ownSchema(value: unknown, again: (value: unknown) => Schema, choices: Choices): Schema {
  const some = (...parts: (Schema | false)[]): Schema =>
    Object.assign({}, ...parts.filter((part) => part && choices.chance(35)));
  const slack = () => choices.below(3);
  if (choices.chance(8)) return choices.chance(50) ? { const: value } : { enum: ['other', value] };
  if (value === null) return { type: choices.pick(['null', ['string', 'null']]) };
  if (typeof value === 'boolean') return { type: 'boolean' };
  if (typeof value === 'string') {
    const format = Object.keys(TEXTS).find((name) => TEXTS[name]!.includes(value));
    return {
      type: 'string',
      ...(format && { format: FORMAT_NAMES[format] ?? format }),
      ...some(
        { minLength: Math.max(0, value.length - slack()) },
        { maxLength: value.length + slack() },
        { pattern: choices.patternFor(value) },
      ),
    };
  }
  if (typeof value === 'number') {
    const steps = [0.25, 0.05, 0.5, 3, 7, 10].filter((each) => Number.isInteger(value / each));
    return {
      type: Number.isInteger(value) && choices.chance(50) ? 'integer' : 'number',
      ...some(
        { minimum: value - slack() },
        { exclusiveMaximum: value + slack() + 0.01 },
        { multipleOf: choices.pick(steps) },
      ),
    };
  }
  if (Array.isArray(value)) {
    const items =
      choices.chance(40) && value.length > 0
        ? { prefixItems: value.map(again), ...some({ items: false }, { unevaluatedItems: false }) }
        : { items: value.length === 0 ? { type: 'string' } : { anyOf: value.map(again) } };
    return {
      type: 'array',
      ...items,
      ...some(
        { minItems: value.length },
        { maxItems: value.length + slack() },
        ajv.validate({ uniqueItems: true }, value) && { uniqueItems: true },
        value.length > 0 && { contains: again(choices.pick(value)), ...some({ maxContains: value.length }) },
      ),
    };
  }
  const entries = Object.entries(value as object);
  const names = entries.map(([name]) => name);
  const byName = (key: (name: string) => string) =>
    Object.fromEntries(entries.map(([name, each]) => [key(name), again(each)]));
  const members = choices.pick<() => Schema>([
    () => ({ properties: byName(String) }),
    () => ({ properties: byName(String), additionalProperties: false }),
    () => ({ allOf: [{ properties: byName(String) }], unevaluatedProperties: false }),
    () => ({ patternProperties: byName((name) => `^${name}`), ...some({ additionalProperties: false }) }),
    () => ({
      additionalProperties: { anyOf: [{ type: 'null' }, ...entries.map(([, each]) => again(each))] },
    }),
  ])();
  return {
    type: 'object',
    ...members,
    required: names.filter(() => choices.chance(60)),
    ...some(
      { minProperties: names.length },
      { maxProperties: names.length + slack() },
      { propertyNames: { maxLength: 5 } },
      names.length > 1 && { dependentRequired: { [names[0]!]: [names[1]] } },
      names.length > 1 && {
        dependentSchemas: { [names[1]!]: { properties: { [names[0]!]: again(entries[0]![1]) } } },
      },
    ),
  };
}
