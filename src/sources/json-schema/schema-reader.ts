import { schemaCheck } from '../../core/model/schemas/schema-check';
import {
  derived,
  NO_VALUE,
  type SchemaCheck,
  type SchemaFacts,
  type SchemaKind,
  SchemaNode,
  withProperty,
} from '../../core/model/schemas/schema-node';
import { SchemaTypes } from '../../core/model/schemas/schema-type';
import type { Facts } from '../../core/model/source';
import { cached } from '../../core/support/cache';
import { isObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { isUnixTime, numeralChoice, withExamples } from './annotations';
import { arrayFacts, objectFacts, type PartReader } from './collection-facts';
import type { Located, SchemaDocument } from './document';
import { SchemaValidator } from './validator';
import type { Keywords } from './keywords';
import { kindsNamed, scalarChecks } from './scalar-facts';
import { nameOf } from './names';
import { type SchemaUsage, Subschemas } from './subschemas';
import { SOURCE } from './token';

/** A value is planned to meet these, but only Ajv can be sure that it does. */
const CHECKED_BY_AJV = 'oneOf not if contains dependentSchemas unevaluatedProperties unevaluatedItems'.split(
  ' ',
);

/** The keywords that speak of each kind of value. */
const KINDS_SPOKEN_OF: readonly (readonly [SchemaKind, RegExp])[] = [
  ['object', /roperties|required|propertyNames|dependent/],
  ['array', /tems|contains/],
  ['string', /Length|pattern$/],
  ['number', /imum|multipleOf/],
];

/** Which items count as evaluated depends on the branches that fit, but an empty list is always safe. */
const OR_NO_ITEMS = [
  derived({}),
  derived({ isFallback: true, checks: scalarChecks({ maxItems: 0 }, () => true) }),
];

/** Translates the schemas of one document into the model, each when it is first reached. */
export class SchemaReader {
  private readonly subschemas: Subschemas;
  private readonly validator: SchemaValidator;
  private readonly nodes: Map<Located, SchemaNode> = new Map<Located, SchemaNode>();
  private readonly types: SchemaTypes = new SchemaTypes({
    source: SOURCE,
    kindCheck: 'type',
    valuesCheck: 'enum',
  });

  private readonly nodeOf = (schema: Located): SchemaNode =>
    cached(this.nodes, schema, () => new SchemaNode(() => this.read(schema), schema));

  constructor(
    readonly document: SchemaDocument,
    usage?: SchemaUsage,
  ) {
    this.subschemas = new Subschemas(document, usage);
    this.validator = new SchemaValidator(this.subschemas);
  }

  /** How many schemas it has reached. */
  get size(): number {
    return this.nodes.size;
  }

  /** `checks` are any that the schema does not state itself. */
  factsOf(schema: Located, checks: readonly SchemaCheck[] = []): Facts {
    const node = this.nodeOf(schema);
    return {
      name: this.titleOf(schema) ?? 'schema',
      type: () => this.types.typeOf(checks.length > 0 ? [node, derived({ checks })] : [node]),
      parser: (input) => this.validator.parse(schema, input),
    };
  }

  private read(schema: Located): SchemaFacts {
    const { nodeOf, validator, subschemas } = this;
    const keywords = subschemas.keywordsOf(schema);
    const asWritten = subschemas.asWritten.get(schema);
    if (asWritten) {
      const choice = [nodeOf(asWritten), derived({ all: keywords.allOf!.map(nodeOf), isFallback: true })];
      return { name: this.titleOf(schema), default: valueAt(schema.value, ['default']), choices: [choice] };
    }
    const reader: PartReader = {
      nodeOf,
      accepts: (part, value) => validator.accepts(part, value),
      beside: () =>
        subschemas
          .inPlace(schema)
          .slice(1)
          .map((each) => subschemas.keywordsOf(each)),
    };
    const object = objectFacts(keywords, reader);
    const checks = [
      ...scalarChecks(keywords, (name, value) => validator.hasFormat(name, value)),
      ...object.checks!,
    ];
    const spokenOf = KINDS_SPOKEN_OF.filter(([, pattern]) =>
      Object.keys(keywords).some((each) => pattern.test(each)),
    );
    const listed = keywords.enum && 'const' in keywords ? [derived({ values: keywords.enum })] : [];
    const values = 'const' in keywords ? [keywords.const] : keywords.enum;
    const ajvKeyword =
      CHECKED_BY_AJV.find((keyword) => keyword in keywords) ?? (values?.some(isObject) ? 'enum' : undefined);
    const test = (value: unknown): boolean => validator.accepts(schema, value);
    const omitted = keywords.properties ? subschemas.omittedFrom(schema) : [];
    const facts: SchemaFacts = {
      ...object,
      ...arrayFacts(keywords, reader),
      name: this.titleOf(schema),
      default: valueAt(schema.value, ['default']),
      kinds: keywords.type && kindsNamed(keywords.type),
      likelyKinds: [...spokenOf.map(([kind]) => kind), ...checks.flatMap(({ about }) => about ?? [])],
      values,
      checks: ajvKeyword
        ? [
            ...checks,
            schemaCheck(SOURCE, {
              name: ajvKeyword,
              isSummary: true,
              label: `${ajvKeyword} at ${schema.pointer}`,
              test,
            }),
          ]
        : checks,
      all: [...(keywords.allOf ?? []).map(nodeOf), ...listed],
      not: keywords.not && [nodeOf(keywords.not)],
      ...this.alternativesOf(schema, keywords),
      ...(omitted.length > 0 && { omitted }),
      ...(isUnixTime(keywords.format) && { isUnixTime: true }),
    };
    return subschemas.usage ? withExamples(facts, schema) : facts;
  }

  private alternativesOf(schema: Located, keywords: Keywords): SchemaFacts {
    const { nodeOf, subschemas } = this;
    const { anyOf, oneOf } = keywords;
    const branches = [
      ...(anyOf ? [anyOf.map(nodeOf)] : []),
      ...(oneOf ? [this.exclusively(oneOf, schema)] : []),
    ];
    const isListing =
      branches.length > 0 &&
      (Boolean(valueAt(schema.value, ['discriminator'])) || subschemas.discriminators.listsChildren(schema));
    const listed = isListing ? branches.pop() : undefined;
    const tagged = subschemas.discriminators
      .subtypesOf(schema)
      .map((each) => derived({ all: [each.schema, subschemas.tagOf(each)].map(nodeOf) }));
    const { own, parents } = subschemas.discriminators.inherited(schema) ?? {};
    // No validator enforces these tags, so a value may do without.
    const usual = tagged.length > 0 ? tagged : own && [nodeOf(subschemas.tagOf(own))];
    const subtypes = listed ?? (usual && [...usual, derived({ isFallback: true })]);
    const choices = this.choicesOf(keywords, branches);
    return { choices: choices.length > 0 ? choices : undefined, subtypes, extends: parents?.map(nodeOf) };
  }

  private choicesOf(keywords: Keywords, branches: readonly SchemaNode[][]): SchemaNode[][] {
    const { if: condition, dependentSchemas = {} } = keywords;
    const nodes = (...schemas: (Located | undefined)[]): SchemaNode[] =>
      schemas.flatMap((each) => (each ? [this.nodeOf(each)] : []));
    const choices = Object.entries(dependentSchemas).map(([name, dependent]) => [
      derived({ required: [name], all: nodes(dependent) }),
      derived(withProperty(name, NO_VALUE)),
    ]);
    choices.push(...branches);
    if (condition && (keywords.then ?? keywords.else))
      choices.push([
        derived({ all: nodes(condition, keywords.then) }),
        derived({ all: nodes(keywords.else), not: nodes(condition) }),
      ]);
    if (keywords.unevaluatedItems && (condition ?? keywords.anyOf ?? keywords.oneOf ?? keywords.allOf))
      choices.push(OR_NO_ITEMS);
    const numeral = numeralChoice(keywords);
    return numeral ? [...choices, numeral] : choices;
  }

  /** A tag tells branches apart, but a validator that knows no discriminator needs them to differ without it. */
  private exclusively(branches: readonly Located[], holder: Located): SchemaNode[] {
    const { untagged } = this.subschemas;
    const tagged = branches.filter((branch) => untagged.has(branch));
    // Such a validator never ends on branches that extend their holder, so those need only their tags.
    const areChildren = tagged.length > 0 && this.subschemas.discriminators.listsChildren(holder);
    const written = branches.map((branch) =>
      this.nodeOf(areChildren ? branch : (untagged.get(branch) ?? branch)),
    );
    return [
      ...branches.map((branch, index) =>
        derived({ all: [this.nodeOf(branch)], not: written.toSpliced(index, 1) }),
      ),
      ...tagged.map((branch) => derived({ all: [this.nodeOf(branch)], isFallback: true })),
    ];
  }

  /** A title that is a sentence would spoil the paths in messages. */
  private titleOf(schema: Located): string | undefined {
    const title = valueAt(schema.value, ['title']);
    return (
      nameOf(schema, this.document) ?? (typeof title === 'string' && /^\w+$/.test(title) ? title : undefined)
    );
  }
}
