import type { Problem } from '../../errors/generation-failure';
import { countOf, listOf, show } from '../../errors/show';
import { isObject } from '../../support/guards';
import type { Constraint } from '../constraints/constraint';
import { type Requirement, ofKind, type ValueKind } from '../constraints/requirement';
import { deepClone } from '../instances/clone';
import type { ObjectType, TypeRef } from '../type-model';
import { schemaTooLarge } from './limits';
import { listType } from './list-type';
import { keyedTypes, objectTypes } from './object-types';
import { schemaCheck } from './schema-check';
import { keyOfNodes, NO_VALUE, type SchemaKind, schemaKindOf, type SchemaNode } from './schema-node';
import { constrained, impossible, type TypeBuilder } from './type-builder';
import { isSameData, Variant } from './variant';
import { VariantSearch } from './variant-search';

/** How often a schema may lie within itself with no object in between, and how deep lists and records may nest. */
const MAX_RECURRENCES = 2;
const MAX_COLLECTION_DEPTH = 12;

/** Lists, tuples and records that share their parts multiply the types within one property. */
const MAX_TYPES_AT_ONCE = 50_000;

const ENDLESS: Problem = {
  reason: 'its schema holds itself, with no object in between',
  fix: 'Allow an empty collection, or a value that ends it',
};

const TOO_NESTED: Problem = {
  reason: `its lists and records nest ${MAX_COLLECTION_DEPTH} deep, with no object in between, and that is the limit`,
  fix: 'Allow an empty collection',
};

/** What a source calls the checks that every schema language has. */
export interface SchemaWording {
  readonly source: string;
  readonly kindCheck: string;
  readonly valuesCheck: string;
}

/** Turns schemas into the types of their input. */
export class SchemaTypes implements TypeBuilder {
  readonly source: string;
  readonly search: VariantSearch = new VariantSearch();
  readonly objects: Map<string, ObjectType> = new Map<string, ObjectType>();
  private readonly open: string[] = [];
  private built: number = 0;

  constructor(private readonly wording: SchemaWording) {
    this.source = wording.source;
  }

  typeOf(nodes: readonly SchemaNode[]): TypeRef {
    const key = keyOfNodes(nodes);
    const recurrences = nodes.length > 0 ? this.open.filter((each) => each === key).length : 0;
    const problem =
      recurrences >= MAX_RECURRENCES ? ENDLESS : this.open.length >= MAX_COLLECTION_DEPTH && TOO_NESTED;
    if (problem) return { ...impossible(this.source, problem), constraints: undefined };
    this.built = this.open.length === 0 ? 1 : this.built + 1;
    if (this.built > MAX_TYPES_AT_ONCE)
      throw schemaTooLarge(
        `its schema has items at more than ${countOf(MAX_TYPES_AT_ONCE, 'different path')}`,
      );
    this.open.push(key);
    try {
      const members = this.search.variantsOf(nodes).flatMap((variant) => this.membersOf(variant));
      const type = members.length > 0 ? unionOf(members) : impossible(this.source, whyImpossible(nodes));
      return { ...type, schemas: type.schemas ?? nodes.map(({ identity }) => identity) };
    } finally {
      this.open.pop();
    }
  }

  private membersOf(variant: Variant): TypeRef[] {
    const common = {
      schemas: variant.nodes.map(({ identity }) => identity),
      default: variant.gather('default')[0],
    };
    const examples = variant.gather('examples').flat();
    const hints = {
      ...(examples.length > 0 && { examples }),
      ...(variant.gather('isUnixTime').includes(true) && { isUnixTime: true }),
    };
    return this.typesOf(variant).map((type) => ({
      ...type,
      ...common,
      ...hints,
      isFallback: variant.isFallback || type.isFallback,
    }));
  }

  private typesOf(variant: Variant): TypeRef[] {
    const [stated] = variant.gather('type');
    if (stated)
      return [
        constrained(
          stated((node) => this.typeOf([node])),
          variant.constraintsFor('other'),
        ),
      ];
    const values = variant.values();
    if (values) return this.listedTypes(values, variant.gather('values')[0]!);

    const possible = this.search.kindsOf(variant);
    // Where nothing is possible, the planner has the better account of why.
    const kinds = possible.length > 0 ? possible : (variant.kinds ?? []).filter(hasParts);
    const likely = kinds.filter((kind) => variant.gather('likelyKinds').flat().includes(kind));
    const isStated = variant.kinds !== undefined && variant.kinds.length < 4;
    if (isStated || likely.length > 0)
      return (isStated ? kinds : likely).flatMap((kind) => this.typesOfKind(variant, kind));

    // Any kind will do, so others are only worth having if the first may be refused.
    const tried = variant.gather('checks').flat().length > 0 ? kinds : kinds.slice(0, 1);
    return tried.flatMap((kind, index) =>
      this.typesOfKind(variant, kind).map((type) => ({ ...type, isFallback: index > 0 })),
    );
  }

  private typesOfKind(variant: Variant, kind: SchemaKind): TypeRef[] {
    const constraints = [
      ...this.kindCheck(variant, kind),
      ...variant.constraintsFor(kind).map(withNewFormats),
    ];
    switch (kind) {
      case 'null':
      case 'undefined':
        return [{ kind: 'literals', values: [kind === 'null' ? null : undefined] }];
      case 'object':
        return objectTypes(variant, constraints, this);
      case 'array':
        return [constrained(listType(variant, this), constraints)];
      case 'set':
        return [{ kind, item: this.typeOf(variant.item(0)), constraints }];
      case 'map': {
        const nothing = this.typeOf([NO_VALUE]);
        const [map = { kind, key: nothing, value: nothing }] = keyedTypes(kind, variant.entries ?? [], this);
        return [constrained(map, constraints)];
      }
      case 'other':
        return [];
      default:
        return [{ kind, constraints }];
    }
  }

  private kindCheck({ kinds }: Variant, kind: SchemaKind): Constraint[] {
    if (kinds === undefined) return [];
    const { constraint } = schemaCheck(this.source, {
      name: this.wording.kindCheck,
      label: `type ${kind}`,
      requires: [ofKind(kind === 'set' || kind === 'map' ? 'object' : (kind as ValueKind))],
      exact: true,
      test: (value: unknown) => schemaKindOf(value) === kind,
    });
    return [constraint];
  }

  /** Listed objects are copied, so that no two results share one. */
  private listedTypes(values: readonly unknown[], listed: readonly unknown[]): TypeRef[] {
    const { constraint } = schemaCheck(this.source, {
      name: this.wording.valuesCheck,
      label: () => `one of ${show(listed)}`,
      requires: [{ kind: 'filter' }],
      test: (value: unknown) => values.includes(value) || values.some((each) => isSameData(each, value)),
    });
    const scalars = values.filter((value) => !isObject(value) && value !== null && value !== undefined);
    const [objects, constraints] = [values.filter(isObject), [constraint]];
    const types: TypeRef[] = scalars.length > 0 ? [{ kind: 'literals', values: scalars, constraints }] : [];
    if (objects.length > 0) {
      const from: TypeRef = { kind: 'literals', values: objects };
      types.push({ kind: 'made', name: show(objects), from, make: deepClone, constraints });
    }
    for (const empty of [null, undefined])
      if (values.includes(empty)) types.push({ kind: 'literals', values: [empty] });
    return types;
  }
}

/** A format that two schemas both ask for is solved once, since the shapes of formats multiply. */
function withNewFormats(constraint: Constraint, index: number, all: readonly Constraint[]): Constraint {
  const earlier = all.slice(0, index).flatMap(({ requires }) => requires);
  const isRepeat = (requirement: Requirement): boolean =>
    requirement.kind === 'format' && earlier.some((each) => isSameData(each, requirement));
  const requires = constraint.requires.map((each) => (isRepeat(each) ? ({ kind: 'filter' } as const) : each));
  return constraint.requires.some(isRepeat) ? { ...constraint, requires } : constraint;
}

function hasParts(kind: SchemaKind): boolean {
  return kind !== 'null' && kind !== 'undefined';
}

/** Null and undefined only stand in for the other members, where there are any. */
function unionOf(all: readonly TypeRef[]): TypeRef {
  const isOnly = (type: TypeRef, value: unknown): boolean =>
    type.kind === 'literals' && type.values.length === 1 && type.values[0] === value;
  const [nullable, optional] = [null, undefined].map((empty) => all.some((type) => isOnly(type, empty)));
  const members = all.filter((type) => !isOnly(type, null) && !isOnly(type, undefined));
  if (members.length === 0)
    return { kind: 'literals', values: [...(nullable ? [null] : []), ...(optional ? [undefined] : [])] };
  if (all.length === 1) return members[0]!;
  return { kind: 'union', members, nullable: nullable!, optional: optional! };
}

function whyImpossible(nodes: readonly SchemaNode[]): Problem {
  const variant = Variant.of(nodes);
  const [kinds, [values]] = [variant.gather('kinds'), variant.gather('values')];
  const fix = 'Relax the schema';
  if (kinds.some(({ length }) => length === 0)) return { reason: 'its schema allows no value here', fix };
  if (variant.kinds?.length === 0) {
    const each = kinds.map((some) => listOf(some, 'or'));
    return { reason: `its schemas ask for the types ${listOf([...new Set(each)])} at once`, fix };
  }
  if (values) return { reason: `none of the values ${show(values)} meets the rest of its schema`, fix };
  const ruledOut =
    variant.choices().length > 0 ? 'each of its alternatives contradicts' : 'what it denies is demanded by';
  return { reason: `${ruledOut} the rest of its schema`, fix };
}
