import type { Problem } from '../../errors/generation-failure';

/** An automock stands in for a class, and has none of its decorators. */
export function mockedProblem(name: string): Problem {
  return {
    code: 'UNSUPPORTED_TYPE',
    reason: `${name} is mocked, and the mock has none of its decorators`,
    fix: [
      'Leave its module unmocked',
      'mock it with a factory that keeps the class, through jest.requireActual or vi.importActual',
    ],
  };
}
