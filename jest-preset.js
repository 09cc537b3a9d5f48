/** `preset: 'entity-generator'`: ts-jest, with type arguments made visible to the generator, and random data that replays. */
module.exports = {
  transform: { '\\.[cm]?tsx?$': [require.resolve('./dist/entries/jest.js'), {}] },
  // Under `module: nodenext`, './customer.js' is how one imports customer.ts. A real .js file comes first.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.([cm]?)js$': ['$1.$2js', '$1.$2ts', '$1.tsx'] },
  // Jest puts a project's own set-up files after this one.
  setupFilesAfterEnv: [require.resolve('./dist/entries/jest-replay.js')],
};
