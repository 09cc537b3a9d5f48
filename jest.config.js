const { CLASS_VALIDATOR, TYPEORM } = process.env;

/** @type {import('jest').Config} */
module.exports = {
  testEnvironment: 'node',
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/', '/__tests__/toolchains/'],
  modulePathIgnorePatterns: ['/fixtures/.*/package.json'],
  // These two variables swap in the older version of a peer.
  moduleNameMapper: {
    ...(CLASS_VALIDATOR && { '^class-validator(/.*)?$': `class-validator-${CLASS_VALIDATOR}$1` }),
    ...(TYPEORM && { '^typeorm$': `typeorm-${TYPEORM}` }),
  },
  transform: { '\\.ts$': 'ts-jest' },
};
