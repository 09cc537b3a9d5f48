import { invalidArgument } from '../../../core/errors/errors';

// A browser bundle gets this file in place of read-document.ts, through the `browser` field of package.json.

export function readDocument(): never {
  throw invalidArgument(
    'loadOpenApi reads files, which a browser cannot do.\nImport the document as JSON, and pass it to openApi.',
  );
}
