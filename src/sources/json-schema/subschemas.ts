import { cached } from '../../core/support/cache';
import { isObject, isPlainObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import type { Located, SchemaDocument } from './document';
import { type Keywords, readKeywords } from './keywords';

/** The keywords of each schema in a document, with OpenAPI's own put in the terms of JSON Schema. */
export class Subschemas {
  private readonly read: Map<Located, Keywords> = new Map<Located, Keywords>();
  /** For a branch that a discriminator has added its tag to: the branch as it is written. */
  readonly untagged: Map<Located, Located> = new Map<Located, Located>();

  constructor(private readonly document: SchemaDocument) {}

  keywordsOf(schema: Located): Keywords {
    return cached(this.read, schema, () =>
      this.withNull(schema, this.withTags(schema, readKeywords(schema, this.document))),
    );
  }

  /** A schema and all that may apply to the same value. */
  inPlace(schema: Located): Located[] {
    const all = new Set([schema]);
    for (const each of all) {
      const { allOf = [], anyOf = [], oneOf = [], dependentSchemas = {}, ...rest } = this.keywordsOf(each);
      for (const part of [
        ...allOf,
        ...anyOf,
        ...oneOf,
        ...Object.values(dependentSchemas),
        rest.if,
        rest.then,
        rest.else,
      ])
        if (part) all.add(part);
    }
    return [...all];
  }

  /** The tag of a schema that extends one with a discriminator, as a Cat extends a Pet. */
  inheritedTag(schema: Located): Located | undefined {
    if (!Object.hasOwn(Object(schema.value) as object, 'allOf')) return undefined;
    const parents = this.included(schema).slice(1);
    const parent = parents.find(
      ({ value }) => valueAt(value, ['discriminator']) && !valueAt(value, ['oneOf']),
    );
    return parent && this.tagOf(schema, parent);
  }

  private made(beside: Located, keywords: Keywords): Located {
    const schema = { ...beside, value: {} };
    this.read.set(schema, keywords);
    return schema;
  }

  /** Beside a reference or a choice, authors mean `nullable` to admit null whatever those say. */
  private withNull(schema: Located, keywords: Keywords): Keywords {
    if (valueAt(schema.value, ['nullable']) !== true || !(keywords.allOf ?? keywords.anyOf ?? keywords.oneOf))
      return keywords;
    return { anyOf: [this.made(schema, keywords), this.made(schema, { type: ['null'] })] };
  }

  private withTags(schema: Located, keywords: Keywords): Keywords {
    const choice = keywords.oneOf ? 'oneOf' : 'anyOf';
    if (keywords[choice] === undefined || !valueAt(schema.value, ['discriminator'])) return keywords;
    const tagged = keywords[choice].map((branch) => {
      const reference = valueAt(branch.value, ['$ref']);
      const tag = typeof reference === 'string' && this.tagOf(this.included(branch)[1]!, schema);
      if (!tag) return branch;
      const both = this.made(branch, { allOf: [branch, tag] });
      this.untagged.set(both, branch);
      return both;
    });
    return { ...keywords, [choice]: tagged };
  }

  /** The keys that the mapping gives a schema, or else its name, unless the schema lists other values itself. */
  private tagOf(schema: Located, holder: Located): Located | undefined {
    const { propertyName: name, mapping } = Object(valueAt(holder.value, ['discriminator'])) as Record<
      string,
      unknown
    >;
    const own = nameOf(schema);
    if (typeof name !== 'string' || own === undefined) return undefined;
    const mapped = Object.entries(isPlainObject(mapping) ? mapping : {})
      .filter(([, target]) => String(target).split('/').at(-1) === own)
      .map(([key]) => key);
    const lists = this.included(schema)
      .flatMap((each) => readKeywords(each, this.document).properties?.[name] ?? [])
      .flatMap((property) => this.included(property))
      .map((each) => readKeywords(each, this.document))
      .map((keywords) => ('const' in keywords ? [keywords.const] : keywords.enum));
    const tags = (mapped.length > 0 ? mapped : [own]).filter((tag) =>
      lists.every((list) => list?.includes(tag) ?? true),
    );
    if (tags.length === 0) return undefined;
    return this.made(schema, { required: [name], properties: { [name]: this.made(schema, { enum: tags }) } });
  }

  /** A schema and those that it includes. They are read as written, since one may be waiting for its tags. */
  private included(schema: Located): Located[] {
    const all = new Set([schema]);
    for (const each of all) for (const part of readKeywords(each, this.document).allOf ?? []) all.add(part);
    return [...all];
  }
}

/** The name under which a document defines a schema. */
export function nameOf({ pointer, value }: Located): string | undefined {
  return isObject(value) ? /\/(?:schemas|definitions|\$defs)\/([^/]+)$/.exec(pointer)?.[1] : undefined;
}
