import type { getMetadataArgsStorage } from 'typeorm';

export const SOURCE = 'TypeORM';

export type MetadataArgs = ReturnType<typeof getMetadataArgsStorage>;

/** TypeORM keeps its decorators' arguments in a global, so they can be read without loading it. */
export function globalStorage(): Partial<MetadataArgs> | undefined {
  return (globalThis as { typeormMetadataArgsStorage?: MetadataArgs }).typeormMetadataArgsStorage;
}
