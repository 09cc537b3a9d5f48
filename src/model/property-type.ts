import type { Class } from '../support/class';
import type { PropertyFacts } from '../decorators/facts';
import { applyNamed, fillGaps } from './merge-types';
import { typeOfTransformer } from './readers/class-transformer';
import { typeOfField } from './readers/field-type';
import { typeOfDesign, typeOfValue } from './classes/runtime-type';
import { type TypeRef, UNKNOWN } from './type-model';
import type { Mapping } from './readers/typeorm/mapping';

export interface SourcedType {
  readonly type: TypeRef;
  readonly source: string;
}

export interface TypeEvidence {
  readonly name: string;
  readonly owner: Class<object> | undefined;
  readonly facts: PropertyFacts;
  readonly stated: SourcedType | undefined;
  readonly parameter: TypeRef | undefined;
  readonly initial: unknown;
  readonly mapping: Mapping | undefined;
  readonly isDecorated: boolean;
}

/** One type from every source. `@Field` and `@Type` come first, then the transform, reflection and the initial value. */
export function propertyType({
  name,
  owner,
  facts,
  stated,
  parameter,
  initial,
  mapping,
  isDecorated,
}: TypeEvidence): SourcedType {
  const reflected: unknown = owner && Reflect.getMetadata('design:type', owner.prototype, name);
  const design = typeOfDesign(reflected);
  const evidence: SourcedType[] = [
    stated ?? { type: UNKNOWN, source: '' },
    { type: design, source: 'design:type' },
    { type: parameter ?? UNKNOWN, source: 'the constructor' },
    { type: typeOfValue(initial), source: 'its initial value' },
  ];
  const seen = evidence.map(({ type }) => type).reduce(fillGaps);
  const declared = mapping?.refine(seen) ?? seen;

  if (facts.type) return { type: applyNamed(typeOfField(facts.type()), declared), source: '@Field' };
  const transformed = owner && typeOfTransformer(owner, name);
  if (transformed && transformed.kind !== 'unknown') {
    const type: TypeRef =
      declared.kind === 'unknown'
        ? { kind: 'unknown', hint: transformed }
        : applyNamed(transformed, declared);
    return { type, source: '@Type' };
  }
  const isUnseen =
    isDecorated && reflected === undefined && stated === undefined && declared.kind === 'unknown';
  if (isUnseen) return { type: { kind: 'unknown', unseen: true }, source: '' };
  return {
    type: declared,
    source: evidence.find(({ type }) => type.kind === declared.kind)?.source ?? 'its mapping',
  };
}
