/** @type {import('jest').Config} */
module.exports = {
  testEnvironment: 'node',
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/', '/__tests__/toolchains/'],
  modulePathIgnorePatterns: ['/fixtures/.*/package.json'],
  // `npm run test:class-validator-0.14` runs the validity tests against the older version.
  moduleNameMapper: process.env.CLASS_VALIDATOR
    ? { '^class-validator(/.*)?$': `class-validator-${process.env.CLASS_VALIDATOR}$1` }
    : {},
  transform: { '\\.ts$': 'ts-jest' },
};
