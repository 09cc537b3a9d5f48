import type { Problem } from '../../errors/generation-failure';
import type { Constraint } from '../constraints/constraint';
import type { ObjectType, TypeRef } from '../type-model';
import { schemaCheck } from './schema-check';
import type { SchemaNode } from './schema-node';
import type { VariantSearch } from './variant-search';

/** What the building of one kind of type needs of the whole. */
export interface TypeBuilder {
  readonly source: string;
  readonly search: VariantSearch;
  /** By the schemas that give them their properties, so that a type is the same wherever it is used. */
  readonly objects: Map<string, ObjectType>;
  typeOf(nodes: readonly SchemaNode[]): TypeRef;
}

/** The type of a place that can hold nothing. It is left out where that is allowed. */
export function impossible(source: string, problem: Problem): TypeRef {
  const { constraint } = schemaCheck(source, { name: 'never', label: 'never', test: () => false });
  return { kind: 'unsupported', reason: problem.reason, problem, constraints: [constraint] };
}

export function isImpossible(type: TypeRef): boolean {
  return type.kind === 'unsupported' && type.problem !== undefined;
}

export function constrained(type: TypeRef, constraints: readonly Constraint[]): TypeRef {
  return { ...type, constraints: [...constraints, ...(type.constraints ?? [])] };
}
