import type ts from 'typescript';
import type { DescriptorLiteral, DescriptorNode, NodeIndex } from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import type { Walk } from './draft';
import { orderedMembers } from './member-order';
import type { Written } from './written-type';

type Literal = string | number | bigint | boolean | null | undefined;

export function literalsNode(values: readonly Literal[]): DescriptorNode {
  const written = (value: Literal): DescriptorLiteral =>
    value === undefined ? [] : typeof value === 'bigint' ? [String(value)] : value;
  return { kind: 'literals', values: values.map(written) };
}

/** The one value that a literal type has, or none for any other type. */
export function literalsOf({ ts, checker }: Compilation, type: ts.Type): Literal[] {
  if (type.isLiteral()) {
    const { value } = type;
    return [typeof value === 'object' ? BigInt(`${value.negative ? '-' : ''}${value.base10Value}`) : value];
  }
  if (type.flags & ts.TypeFlags.BooleanLiteral) return [checker.typeToString(type) === 'true'];
  if (type.flags & ts.TypeFlags.Null) return [null];
  return type.flags & ts.TypeFlags.VoidLike ? [undefined] : [];
}

export function describeUnion(walk: Walk, union: ts.UnionType, written: Written | undefined): DescriptorNode {
  const all = orderedMembers(walk, union, written).map((member) => ({
    ...member,
    literals: literalsOf(walk, member.type),
  }));
  const literals = new Set(all.flatMap((member) => member.literals));
  const isBoolean = literals.has(true) && literals.has(false);
  const values = [...literals].filter((value) => value != null && !(isBoolean && typeof value === 'boolean'));

  // A computed enum member has no value until run time, so its constant siblings stand for the enum.
  const present = all.filter(({ type, literals: own }) =>
    own.length > 0 ? own[0] != null : !(type.flags & walk.ts.TypeFlags.Enum && values.length > 0),
  );
  if (present.length === 0) return literalsNode([...literals]);
  const absence = {
    ...(literals.has(null) && { nullable: true as const }),
    ...(literals.has(undefined) && { optional: true as const }),
  };
  if (!absence.nullable && !absence.optional && !isBoolean && present.every((m) => m.literals.length > 0)) {
    return literalsNode(values);
  }

  // The literals make one member between them, as do true and false.
  let literalsIndex: NodeIndex | undefined;
  let booleanIndex: NodeIndex | undefined;
  const members = present.map(({ type, written: text, literals: own }) => {
    if (own.length === 0) return walk.indexOf(type, text);
    if (isBoolean && typeof own[0] === 'boolean') return (booleanIndex ??= walk.add({ kind: 'boolean' }));
    return (literalsIndex ??= walk.add(literalsNode(values)));
  });
  return { kind: 'union', members: [...new Set(members)], ...absence };
}
