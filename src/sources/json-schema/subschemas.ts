import { unlessThrown } from '../../core/support/attempt';
import { cached } from '../../core/support/cache';
import { valueAt } from '../../core/support/properties';
import { Discriminators, type Subtype } from './discriminators';
import type { Located, SchemaDocument } from './document';
import { includedIn, type Keywords, readKeywords } from './keywords';

/** What an API uses a schema for. `jsonSchema` gives none, and so heeds no annotation of OpenAPI's. */
export type SchemaUsage = 'schema' | 'request' | 'response';

const OMITTED_BY: Readonly<Partial<Record<SchemaUsage, string>>> = {
  request: 'readOnly',
  response: 'writeOnly',
};

/** The keywords of each schema in a document, with OpenAPI's own put in the terms of JSON Schema. */
export class Subschemas {
  private readonly read: Map<Located, Keywords> = new Map<Located, Keywords>();
  readonly discriminators: Discriminators;
  /** For a branch that a discriminator has added its tag to: the branch as it is written. */
  readonly untagged: Map<Located, Located> = new Map<Located, Located>();
  /** For a reference whose neighbours count for nothing: the schema with those, which generation still prefers. */
  readonly asWritten: Map<Located, Located> = new Map<Located, Located>();
  private readonly ignoresNeighbours: boolean;

  constructor(
    private readonly document: SchemaDocument,
    readonly usage?: SchemaUsage,
  ) {
    this.discriminators = new Discriminators(document);
    this.ignoresNeighbours = /\/draft-0[467]\//.test(String(valueAt(document.root.value, ['$schema'])));
  }

  keywordsOf(schema: Located): Keywords {
    return cached(this.read, schema, () => this.referenceAlone(schema) ?? this.allKeywordsOf(schema));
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

  /** The properties that this usage leaves out, in a schema or in those that it includes. */
  omittedFrom(schema: Located): string[] {
    const mark = this.usage && OMITTED_BY[this.usage];
    if (mark === undefined) return [];
    const isMarked = (property: Located): boolean =>
      includedIn(property, this.document).some(({ value }) => valueAt(value, [mark]) === true);
    return includedIn(schema, this.document).flatMap((each) =>
      Object.entries(readKeywords(each, this.document).properties ?? {}).flatMap(([name, property]) =>
        // A property that cannot be read is reported when a value is made for it.
        unlessThrown(() => isMarked(property)) ? [name] : [],
      ),
    );
  }

  /** The schema that demands a subtype's tag. */
  tagOf({ schema, property, tags }: Subtype): Located {
    return this.made(schema, {
      required: [property],
      properties: { [property]: this.made(schema, { enum: tags }) },
    });
  }

  private allKeywordsOf(schema: Located): Keywords {
    return this.withNull(schema, this.withTags(schema, readKeywords(schema, this.document)));
  }

  /** Up to draft 7, the keywords beside a `$ref` are ignored. */
  private referenceAlone(schema: Located): Keywords | undefined {
    const $ref = this.ignoresNeighbours ? valueAt(schema.value, ['$ref']) : undefined;
    if (typeof $ref !== 'string' || valueAt(schema.value, ['nullable']) === true) return undefined;
    const all = unlessThrown(() => this.allKeywordsOf(schema));
    if (all && (Object.keys(all).length > 1 || all.allOf!.length > 1))
      this.asWritten.set(schema, this.made(schema, all));
    return readKeywords({ ...schema, value: { $ref } }, this.document);
  }

  private made(beside: Located, keywords: Keywords): Located {
    const schema = { ...beside, value: {} };
    this.read.set(schema, keywords);
    return schema;
  }

  /** Beside a reference or a choice, authors mean `nullable` to admit null whatever those say. */
  private withNull(schema: Located, keywords: Keywords): Keywords {
    if (this.usage && keywords.type && valueAt(schema.value, ['x-nullable']) === true)
      return { ...keywords, type: [...new Set([...keywords.type, 'null'])] };
    if (valueAt(schema.value, ['nullable']) !== true || !(keywords.allOf ?? keywords.anyOf ?? keywords.oneOf))
      return keywords;
    return { anyOf: [this.made(schema, keywords), this.made(schema, { type: ['null'] })] };
  }

  private withTags(schema: Located, keywords: Keywords): Keywords {
    const choice = keywords.oneOf ? 'oneOf' : 'anyOf';
    if (keywords[choice] === undefined || !valueAt(schema.value, ['discriminator'])) return keywords;
    const tagged = keywords[choice].map((branch) => {
      const subtype = this.discriminators.ofBranch(branch, schema);
      if (!subtype) return branch;
      const both = this.made(branch, { allOf: [branch, this.tagOf(subtype)] });
      this.untagged.set(both, branch);
      return both;
    });
    return { ...keywords, [choice]: tagged };
  }
}
