import { unlessThrown } from '../../core/support/attempt';
import { cached, once } from '../../core/support/cache';
import { isArray, isPlainObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import type { Located, SchemaDocument } from './document';
import { includedIn, readKeywords } from './keywords';
import { definitionsIn, nameOf } from './names';

/** A schema, with the values of a discriminator's property that stand for it. */
export interface Subtype {
  readonly schema: Located;
  readonly property: string;
  readonly tags: readonly unknown[];
}

/** Swagger 2.0 has no mapping, so a schema whose tag is not its name states it in one of these. */
const OWN_TAGS = ['x-discriminator-value', 'x-ms-discriminator-value'];

/** Works out which schemas each discriminator chooses among, and by which tags. */
export class Discriminators {
  private readonly mappings: Map<Located, Map<string, Located | undefined>> = new Map<
    Located,
    Map<string, Located | undefined>
  >();
  private readonly definitions: () => Map<string, Located> = once(() => definitionsIn(this.document));

  constructor(private readonly document: SchemaDocument) {}

  /** For a branch of the holder's `oneOf` or `anyOf`. */
  ofBranch(branch: Located, holder: Located): Subtype | undefined {
    const isReference = typeof valueAt(branch.value, ['$ref']) === 'string';
    return isReference ? this.subtype(this.included(branch)[1]!, holder) : undefined;
  }

  /**
   * For a schema that extends one with a discriminator, as a Cat extends a Pet: its own tag, and the schemas above it.
   * Those no longer choose a subtype, since this is the one.
   */
  inherited(schema: Located): { readonly own: Subtype | undefined; readonly parents: Located[] } | undefined {
    if (!Object.hasOwn(Object(schema.value) as object, 'allOf')) return undefined;
    const parents = this.included(schema).slice(1);
    const parent =
      parents.find((each) => propertyOf(each) !== undefined) ??
      parents.find((each) => this.listsChildren(each));
    if (parent === undefined || nameOf(schema, this.document) === undefined) return undefined;
    const listed = this.branchesOf(parent)?.map((branch) => this.document.followed(branch));
    // A validator demands the tag of the branch that is listed, so what extends that keeps it.
    if (listed && !listed.includes(schema)) return undefined;
    const own = this.subtype(schema, parent);
    return { own, parents: own ? parents : [parent] };
  }

  /** What a schema stands for where it has a discriminator and lists no branches: the schemas that extend it or that it maps. */
  subtypesOf(parent: Located): Subtype[] {
    const property = propertyOf(parent);
    if (property === undefined || this.branchesOf(parent)) return [];
    const mapped = [...this.mappingOf(parent).values()].flatMap((each) => each ?? []);
    const extendsIt = (schema: Located): boolean =>
      isArray(valueAt(schema.value, ['allOf'])) && this.included(schema).includes(parent);
    const children = [...this.definitions().values()].flatMap((each) => {
      const schema = unlessThrown(() => this.document.followed(each));
      return schema && schema !== parent && unlessThrown(() => extendsIt(schema)) ? [schema] : [];
    });
    const inherited = this.listsOf(parent, property).length;
    return [...new Set([...mapped, ...children])].flatMap((schema) => {
      const lists = this.listsOf(schema, property);
      const listed = lists.length > inherited ? [{ schema, property, tags: lists.flat() }] : [];
      return this.subtype(schema, parent) ?? listed;
    });
  }

  /** Whether some of a schema's branches extend it. */
  listsChildren(schema: Located): boolean {
    const extendsIt = (branch: Located): boolean => {
      const child = this.document.followed(branch);
      return isArray(valueAt(child.value, ['allOf'])) && this.included(child).includes(schema);
    };
    return this.branchesOf(schema)?.some((branch) => unlessThrown(() => extendsIt(branch))) ?? false;
  }

  private branchesOf(schema: Located): readonly Located[] | undefined {
    const { oneOf, anyOf } = readKeywords(schema, this.document);
    return oneOf ?? anyOf;
  }

  /** Its tags are the keys that the mapping gives it, or else its name, unless the schema lists other values itself. */
  private subtype(schema: Located, holder: Located): Subtype | undefined {
    const [property, name] = [propertyOf(holder), nameOf(schema, this.document)];
    if (property === undefined || name === undefined) return undefined;
    const written = Object(valueAt(holder.value, ['discriminator', 'mapping'])) as Record<string, unknown>;
    const mapped = [...this.mappingOf(holder)]
      .filter(([key, target]) => target === schema || String(written[key]).split('/').at(-1) === name)
      .map(([key]) => key);
    const stated = OWN_TAGS.map((key) => valueAt(schema.value, [key])).find((tag) => tag !== undefined);
    const lists = this.listsOf(schema, property);
    const tags = (mapped.length > 0 ? mapped : [stated ?? name]).filter((tag) =>
      lists.every((list) => list.includes(tag)),
    );
    return tags.length > 0 ? { schema, property, tags } : undefined;
  }

  /** A mapping's value is a name or a reference. */
  private mappingOf(holder: Located): Map<string, Located | undefined> {
    return cached(this.mappings, holder, () => {
      const mapping = valueAt(holder.value, ['discriminator', 'mapping']);
      const targetOf = (target: string): Located =>
        this.document.followed(
          this.definitions().get(target) ?? this.document.resolve(target, holder, holder.pointer),
        );
      const entries = Object.entries(isPlainObject(mapping) ? mapping : {});
      return new Map(entries.map(([key, target]) => [key, unlessThrown(() => targetOf(String(target)))]));
    });
  }

  /** Each `enum` or `const` that a schema puts on a property. */
  private listsOf(schema: Located, name: string): (readonly unknown[])[] {
    return this.included(schema)
      .flatMap((each) => readKeywords(each, this.document).properties?.[name] ?? [])
      .flatMap((property) => this.included(property))
      .map((each) => readKeywords(each, this.document))
      .flatMap((keywords) =>
        'const' in keywords ? [[keywords.const]] : keywords.enum ? [keywords.enum] : [],
      );
  }

  private included(schema: Located): Located[] {
    return includedIn(schema, this.document);
  }
}

/** In Swagger 2.0 a discriminator is only the property's name. */
function propertyOf({ value }: Located): string | undefined {
  const discriminator = valueAt(value, ['discriminator']);
  const name = valueAt(discriminator, ['propertyName']) ?? discriminator;
  return typeof name === 'string' ? name : undefined;
}
