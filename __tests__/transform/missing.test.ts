import { EntityGenerator } from 'entity-generator';
import { errorOf } from '../support/entities';

const message = (): string => errorOf(() => EntityGenerator.create<{ name: string }>()).message;

test("TRANSFORM_MISSING lists every set-up, until the preset's set-up file has run", () => {
  expect(message()).toMatch(/add preset[^]*entity-generator\/vite[^]*--import=entity-generator\/register/);

  jest.requireActual('../../src/entries/jest-replay');
  expect(message()).toMatch(/another `transform` entry that wins[^]*pass the class.*entity-generator\/jest/);
  expect(message()).not.toContain('add preset');
});
