import { type Constraint, makeConstraint } from '../constraints/constraint';
import { matchingWhole, type Requirement } from '../constraints/requirement';
import { type SchemaCheck, type SchemaKind, schemaKindOf } from './schema-node';

export interface CheckParts extends Partial<
  Pick<Constraint, 'requires' | 'exact' | 'faults' | 'isCapacity' | 'isSummary'>
> {
  readonly name: string;
  readonly label: string | (() => string);
  readonly about?: SchemaKind;
  readonly test: (value: never) => boolean;
}

/** Only its test is known, and no clue to what passes. */
export const UNCLUED: Requirement = { kind: 'filter', clues: () => [] };

/** The usual forms of an ISO 8601 duration. */
export const DURATION: Requirement = matchingWhole(
  'P(?:[1-9]\\d*D|T[1-9]\\d*[HMS]|[1-9]\\d*DT[1-9]\\d?H(?:[1-5]\\dM)?)',
);

/** A check that passes any value of another kind than it is about. */
export function schemaCheck(source: string, { about, label, test, ...parts }: CheckParts): SchemaCheck {
  const written = typeof label === 'string' ? (): string => label : label;
  const constraint = makeConstraint({
    ...parts,
    source,
    label: written,
    message: () => `it breaks ${written()}`,
    test: (value) => (about !== undefined && schemaKindOf(value) !== about) || test(value as never),
  });
  return { about, constraint };
}

/** Whether a value that stands alone passes. A test that throws has not been met. */
export function passesCheck({ test }: Constraint, value: unknown): boolean {
  try {
    return test(value, {}, value);
  } catch {
    return false;
  }
}
