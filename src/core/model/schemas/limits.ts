import { GenerationFailure } from '../../errors/generation-failure';

/** Schemas of one value that include each other, or are alternatives within each other. */
const MAX_SCHEMA_NESTING = 500;

export function schemaTooLarge(reason: string): GenerationFailure {
  const fix = 'Generate one part of the schema at a time';
  return new GenerationFailure({ code: 'LIMIT_EXCEEDED', reason, fix, isReadOnly: true });
}

export function checkSchemaNesting(level: number): void {
  if (level > MAX_SCHEMA_NESTING)
    throw schemaTooLarge(`its schemas lie more than ${MAX_SCHEMA_NESTING} deep within each other`);
}
