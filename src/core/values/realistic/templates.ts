import type { Faker } from '../../../../vendor/faker/core';
import { cached } from '../../support/cache';
import { isArray } from '../../support/guards';
import { valueAt } from '../../support/properties';

type TemplatePart = string | (() => unknown);

/** A method or a list of the locale's, with no arguments: `{{person.firstName}}`, `{{location.city_suffix}}`. */
const PLAIN_PLACEHOLDER = /\{\{([a-z]\w*(?:\.\w+)+)\}\}/;
const MAX_TEMPLATES_KEPT = 1000;

/**
 * Has this faker parse each template once. Names and addresses come from templates, and Faker spends half of its time on
 * parsing them again for every value. Whatever is not a plain placeholder is still left to it.
 */
export function cacheTemplates(faker: Faker): void {
  const { helpers } = faker;
  const fake = helpers.fake.bind(helpers);
  const templates = new Map<string, readonly TemplatePart[]>();

  const placeholder = (name: string): TemplatePart => {
    const [method, list] = [faker, faker.rawDefinitions].map((from) => valueAt(from, name.split('.')));
    if (typeof method === 'function') return method as () => unknown;
    return method === undefined && isArray(list) ? () => helpers.arrayElement(list) : `{{${name}}}`;
  };
  const parse = (template: string): TemplatePart[] =>
    template.includes('(')
      ? [template]
      : template.split(PLAIN_PLACEHOLDER).map((text, index) => (index % 2 === 0 ? text : placeholder(text)));

  helpers.fake = (pattern: string | readonly string[]): string => {
    const template = typeof pattern === 'string' ? pattern : helpers.arrayElement(pattern);
    let text = '';
    for (const part of cached(templates, template, () => parse(template), MAX_TEMPLATES_KEPT))
      text += typeof part === 'string' ? part : String(part());
    return text.includes('{{') ? fake(text) : text;
  };
}
