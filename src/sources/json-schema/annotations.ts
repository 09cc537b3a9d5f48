import { matchingWhole } from '../../core/model/constraints/requirement';
import { schemaCheck } from '../../core/model/schemas/schema-check';
import { derived, type SchemaFacts, type SchemaNode } from '../../core/model/schemas/schema-node';
import { cached } from '../../core/support/cache';
import { isAbsent, isArray, isObject, isPlainObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import type { Located } from './document';
import type { Keywords } from './keywords';
import { SOURCE } from './token';

// What a schema says of a value that no validator enforces.

function numeral(label: string, usual: string, form: RegExp): SchemaNode[] {
  const parts = { name: 'format', label, about: 'string', requires: [matchingWhole(usual)] } as const;
  const check = schemaCheck(SOURCE, { ...parts, test: (text: string) => form.test(text) });
  return [derived({ checks: [check] }), derived({ isFallback: true })];
}

const WHOLE_TEXT = numeral('a whole number as text', '[1-9]\\d{0,8}', /^-?\d+$/);
const LONG_TEXT = numeral('a whole number as text', '[1-9]\\d{0,17}', /^-?\d+$/);
const DECIMAL_TEXT = numeral('a number as text', '[1-9]\\d{0,5}(?:\\.\\d\\d)?', /^-?\d+(?:\.\d+)?$/);

/** The choice by which a string with a number's format holds a number, unless the rest of its schema forbids that. */
export function numeralChoice({ type, format = '', pattern, minLength }: Keywords): SchemaNode[] | undefined {
  if (!type?.includes('string') || pattern !== undefined) return undefined;
  if (/^(?:u?int(?:32|64)?|integer|long)$/.test(format) || isUnixTime(format))
    return Number(minLength) > 9 ? LONG_TEXT : WHOLE_TEXT;
  return /^(?:decimal(?:128)?|double|float|number)$/.test(format) ? DECIMAL_TEXT : undefined;
}

export function isUnixTime(format: string = ''): boolean {
  return /^unix-?time(?:stamp)?$/.test(format);
}

/** A schema's examples. Those of an object or a list also serve its members. */
export function withExamples(facts: SchemaFacts, { value }: Located): SchemaFacts {
  const listed = valueAt(value, ['examples']);
  const examples = [valueAt(value, ['example']), ...(isArray(listed) ? listed : [])].filter(
    (each) => !isAbsent(each),
  );
  if (examples.length === 0) return facts;
  const objects = examples.filter(isPlainObject);
  const members = new Map<string, SchemaNode[]>();
  const ofMember = (name: string): SchemaNode[] =>
    cached(members, name, () =>
      exampleNodes(objects.map((each) => (Object.hasOwn(each, name) ? each[name] : undefined))),
    );
  const { property, item } = facts;
  const items = exampleNodes(examples.filter(isArray).flat());
  return {
    ...facts,
    examples: examples.filter((each) => !isObject(each)),
    property: property && objects.length > 0 ? (name) => [...property(name), ...ofMember(name)] : property,
    item: item && items.length > 0 ? (index) => [...item(index), ...items] : item,
  };
}

function exampleNodes(values: readonly unknown[]): SchemaNode[] {
  const examples = values.filter((each) => !isObject(each) && !isAbsent(each));
  return examples.length > 0 ? [derived({ examples })] : [];
}
