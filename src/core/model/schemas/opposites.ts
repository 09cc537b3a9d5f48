import { show } from '../../errors/show';
import type { Bound, Requirement } from '../constraints/requirement';
import { passesCheck, schemaCheck, UNCLUED } from './schema-check';
import {
  derived,
  NO_VALUE,
  type SchemaCheck,
  type SchemaFacts,
  SchemaNode,
  withProperty,
} from './schema-node';
import { isSameData, USUAL_KINDS, Variant } from './variant';

/** A name for a property that a schema does not expect. */
const UNEXPECTED = 'extra';

/** The ways in which a value of `own` can fail to fit a schema, those that change it least first. */
export function oppositesOf(node: SchemaNode, own: Variant): SchemaNode[] {
  const denied = Variant.of([node]);
  const { kinds } = denied;
  const demanded = own.gather('checks').flat();
  const ways: SchemaFacts[] = [
    ...(kinds ? [{ kinds: (own.kinds ?? USUAL_KINDS).filter((kind) => !kinds.includes(kind)) }] : []),
    ...denied.gather('values').map(noneOf),
    ...ofProperties(denied, own),
    ...denied
      .gather('checks')
      .flat()
      .filter((check) => !demanded.includes(check))
      .flatMap(ofCheck),
    ...ofItems(denied, own),
    ...denied
      .gather('not')
      .flat()
      .map((each) => ({ all: [each] })),
    ...denied.choices().map((options) => ({ not: options })),
  ];
  return ways.map(derived);
}

export function denialOf(nodes: readonly SchemaNode[]): SchemaNode {
  return derived({ not: [derived({ all: nodes })] });
}

/** The denial for a part of a value. A recursive schema is not denied again within its own denial, as that has no end. */
function denialWithin(holder: Variant, nodes: readonly SchemaNode[]): SchemaNode {
  return new SchemaNode(() => {
    const above = holder.gather('deniedAbove').flat();
    const denied = Variant.of(nodes).nodes.filter((node) => {
      const { names, entries, choices, subtypes, kinds } = node.facts();
      return names ?? entries ?? subtypes ?? (choices?.length || kinds?.includes('array'));
    });
    if (denied.some((node) => above.includes(node))) return NO_VALUE.facts();
    return { ...denialOf(nodes).facts(), deniedAbove: [...new Set([...above, ...denied])] };
  });
}

function noneOf(values: readonly unknown[]): SchemaFacts {
  const test = (value: unknown): boolean => !values.some((each) => isSameData(each, value));
  const label = (): string => `not ${show(values)}`;
  return { checks: [schemaCheck('its schema', { name: 'not', label, requires: [UNCLUED], test })] };
}

function ofProperties(denied: Variant, own: Variant): SchemaFacts[] {
  const without = (name: string): SchemaFacts => ({ kinds: ['object'], ...withProperty(name, NO_VALUE) });
  const withOther = (name: string): SchemaFacts[] => {
    const nodes = denied.property(name);
    if (nodes.length === 0) return [];
    return [{ kinds: ['object'], required: [name], ...withProperty(name, denialWithin(own, nodes)) }];
  };
  const ownNames = own.names;
  const isOwn = (name: string): boolean => ownNames.includes(name);
  return [
    ...denied.required.filter((name) => !isOwn(name)).map(without),
    ...ownNames.flatMap(withOther),
    ...denied.required.filter(isOwn).map(without),
    ...[...denied.names, UNEXPECTED].filter((name) => !isOwn(name)).flatMap(withOther),
  ];
}

function ofItems(denied: Variant, own: Variant): SchemaFacts[] {
  const prefix = Math.max(0, ...denied.gather('prefix'));
  const atIndex = Array.from({ length: prefix + 1 }, (_, index): SchemaFacts[] => {
    const nodes = denied.item(index);
    if (nodes.length === 0) return [];
    const denial = denialWithin(own, nodes);
    const reaches = schemaCheck('its schema', {
      name: 'not',
      label: `a wrong item at ${index}`,
      about: 'array',
      requires: [{ kind: 'size', min: index + 1 }],
      test: (list: unknown[]) => list.length > index,
    });
    const item = (at: number): SchemaNode[] => (at === index ? [denial] : []);
    return [{ kinds: ['array'], prefix: index + 1, item, checks: [reaches] }];
  });
  const byCount = denied
    .gather('contains')
    .flat()
    .flatMap(({ node, min, max }) => [
      ...(min > 0 ? [{ node, min: 0, max: min - 1 }] : []),
      ...(max < Infinity ? [{ node, min: max + 1, max: Infinity }] : []),
    ]);
  return [...atIndex.flat(), ...byCount.map((each): SchemaFacts => ({ kinds: ['array'], contains: [each] }))];
}

/** A check that only repeats the other facts, as a validator's verdict on them does, adds no way of its own. */
function ofCheck({ about, constraint }: SchemaCheck): SchemaFacts[] {
  if (constraint.requires.length === 0) return [];
  const turned = constraint.requires.flatMap(oppositeRequirements);
  const isTurned = turned.length > 0 && constraint.requires.every(({ kind }) => kind !== 'format');
  return (isTurned ? turned.map((requirement) => [requirement]) : [[UNCLUED]]).map((requires) => ({
    kinds: about && [about],
    checks: [
      schemaCheck(constraint.source, {
        name: 'not',
        label: () => `not ${constraint.label()}`,
        requires: requires[0]!.kind === 'fractional' ? [...requires, UNCLUED] : requires,
        test: (value: unknown) => !passesCheck(constraint, value),
      }),
    ],
  }));
}

function oppositeRequirements(requirement: Requirement): Requirement[] {
  const beyond = ({ value, exclusive }: Bound): Bound => ({ value, exclusive: !exclusive });
  switch (requirement.kind) {
    case 'length':
    case 'size': {
      const { kind, min, max } = requirement;
      return [
        ...(max === undefined ? [] : [{ kind, min: max + 1 }]),
        ...(min === undefined ? [] : [{ kind, max: min - 1 }]),
      ];
    }
    case 'range': {
      const { kind, min, max } = requirement;
      return [...(max ? [{ kind, min: beyond(max) }] : []), ...(min ? [{ kind, max: beyond(min) }] : [])];
    }
    case 'pattern':
      return [{ ...requirement, negated: !requirement.negated }];
    case 'distinct':
      return [{ kind: 'size', min: 2 }];
    case 'decimalPlaces':
      return [{ kind: 'fractional' }];
    default:
      return [];
  }
}
