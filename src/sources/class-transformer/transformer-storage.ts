// The storage is not exported from the package's index. A browser bundle gets transformer-storage-browser.ts
// in place of this file, through the `browser` field of package.json.
export const { defaultMetadataStorage } = require('class-transformer/cjs/storage.js') as {
  defaultMetadataStorage: unknown;
};
