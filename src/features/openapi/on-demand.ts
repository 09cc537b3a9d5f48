import type * as Files from './files/read-document';

// Only `loadOpenApi` needs the file system and the YAML parser.

export const files = (): typeof Files => require('./files/read-document') as typeof Files;
