import { matching } from '../../core/model/constraints/requirement';
import { schemaCheck } from '../../core/model/schemas/schema-check';
import {
  derived,
  NO_VALUE,
  type SchemaCheck,
  type SchemaEntry,
  type SchemaFacts,
  type SchemaNode,
} from '../../core/model/schemas/schema-node';
import type { Located } from './document';
import { type Keywords, regexOf } from './keywords';
import { SOURCE } from './token';

/** What the reading of one schema needs of the whole. */
export interface PartReader {
  readonly nodeOf: (schema: Located) => SchemaNode;
  readonly accepts: (schema: Located, value: unknown) => boolean;
  /** The other schemas that may apply to the same value, and so may evaluate its parts. */
  readonly beside: () => Keywords[];
}

export function objectFacts(keywords: Keywords, { nodeOf, accepts, beside }: PartReader): SchemaFacts {
  const { properties = {}, additionalProperties, unevaluatedProperties, propertyNames, required } = keywords;
  const patterns = patternsOf(keywords);
  const others = unevaluatedProperties ? beside() : [];
  const rest =
    additionalProperties ??
    (others.some((each) => each.additionalProperties ?? each.unevaluatedProperties)
      ? undefined
      : unevaluatedProperties);
  const evaluators = additionalProperties ? [] : others;
  const otherPatterns = evaluators.flatMap(patternsOf);
  const isEvaluated = (name: string): boolean =>
    evaluators.some((each) => Object.hasOwn(each.properties ?? {}, name)) ||
    otherPatterns.some(([regex]) => regex.test(name));

  const schemasOf = (name: string): Located[] => {
    const own = Object.hasOwn(properties, name) ? [properties[name]!] : [];
    const found = [...own, ...patterns.filter(([regex]) => regex.test(name)).map(([, schema]) => schema)];
    return found.length > 0 || rest === undefined || isEvaluated(name) ? found : [rest];
  };
  // An entry matches one pattern, or none, or else all of them.
  const entry = (matched: typeof patterns, values: readonly Located[]): SchemaEntry => ({
    keys: [
      derived({
        kinds: ['string'],
        checks: patterns.map((each) => keyCheck(each[0], matched.includes(each))),
      }),
      ...(propertyNames ? [nodeOf(propertyNames)] : []),
    ],
    values: values.map(nodeOf),
  });
  const entries = [
    ...patterns.map((each) => entry([each], [each[1]])),
    ...(patterns.length > 1
      ? [
          entry(
            patterns,
            patterns.map(([, schema]) => schema),
          ),
        ]
      : []),
    ...(rest?.value === false && otherPatterns.length === 0
      ? []
      : [entry([], rest && otherPatterns.length === 0 ? [rest] : [])]),
  ];
  const hasEntries = patterns.length > 0 || (rest ?? propertyNames) !== undefined;
  const isClosed = rest?.value === false && patterns.length + otherPatterns.length === 0;
  return {
    names: keywords.properties && Object.keys(properties),
    required,
    property:
      hasEntries || keywords.properties
        ? (name) =>
            propertyNames && !accepts(propertyNames, name) ? [NO_VALUE] : schemasOf(name).map(nodeOf)
        : undefined,
    entries: hasEntries ? entries : undefined,
    isClosed,
    checks: [
      ...sizeChecks(keywords),
      ...(additionalProperties?.value === false ? [onlyKnown(schemasOf, additionalProperties)] : []),
    ],
  };
}

export function arrayFacts(keywords: Keywords, { nodeOf, beside }: PartReader): SchemaFacts {
  const {
    prefixItems = [],
    items,
    unevaluatedItems,
    contains,
    minContains = 1,
    maxContains = Infinity,
  } = keywords;
  const others = unevaluatedItems && !items ? [keywords, ...beside()] : [];
  const isAllEvaluated = others.some(
    (each) => each.items ?? each.contains ?? (each !== keywords && each.unevaluatedItems),
  );
  const rest = items ?? (isAllEvaluated ? undefined : unevaluatedItems);
  const prefix = Math.max(prefixItems.length, ...others.map((each) => each.prefixItems?.length ?? 0));
  return {
    prefix,
    item: (index) => [(index < prefix ? prefixItems[index] : rest) ?? []].flat().map(nodeOf),
    contains: contains && [{ node: nodeOf(contains), min: minContains, max: maxContains }],
  };
}

function patternsOf({ patternProperties = {} }: Keywords): (readonly [RegExp, Located])[] {
  return Object.entries(patternProperties).map(([pattern, schema]) => [regexOf(pattern)!, schema]);
}

function keyCheck(regex: RegExp, matches: boolean): SchemaCheck {
  return schemaCheck(SOURCE, {
    name: 'patternProperties',
    label: `a key that ${matches ? 'matches' : 'does not match'} ${String(regex)}`,
    about: 'string',
    requires: [matches ? matching(regex) : { kind: 'pattern', regex, negated: true }],
    test: (key: string) => regex.test(key) === matches,
  });
}

/** The check has no requirements, since no other property is ever made. It gives `violations` something to break. */
function onlyKnown(schemasOf: (name: string) => Located[], forbidden: Located): SchemaCheck {
  return schemaCheck(SOURCE, {
    name: 'additionalProperties',
    label: 'additionalProperties: false',
    about: 'object',
    exact: true,
    test: (value: object) => Object.keys(value).every((name) => !schemasOf(name).includes(forbidden)),
  });
}

function sizeChecks({ minProperties: min, maxProperties: max }: Keywords): SchemaCheck[] {
  const check = (name: string, limit: number, size: { min?: number; max?: number }): SchemaCheck =>
    schemaCheck(SOURCE, {
      name,
      label: `${name}: ${limit}`,
      about: 'object',
      requires: [{ kind: 'size', ...size }],
      test: (value: object) =>
        Object.keys(value).length >= (size.min ?? 0) && Object.keys(value).length <= (size.max ?? Infinity),
    });
  return [
    ...(min ? [check('minProperties', min, { min })] : []),
    ...(max === undefined ? [] : [check('maxProperties', max, { max })]),
  ];
}
