const base = require('../../jest.config');

/** @type {import('jest').Config} */
module.exports = {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/__tests__/toolchains'],
  testPathIgnorePatterns: ['/node_modules/'],
  // Each test starts compilers and runners of its own.
  maxWorkers: 1,
  testTimeout: 600_000,
};
