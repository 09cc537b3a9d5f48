import type { ValidationError } from 'class-validator';

/** class-validator's tree of errors as lines of `path constraint`. */
export const failuresIn = (errors: ValidationError[], parent = ''): string[] =>
  errors.flatMap(({ property, constraints, children }) => {
    const path = /^\d+$/.test(property)
      ? `${parent}[${property}]`
      : parent
        ? `${parent}.${property}`
        : property;
    return [
      ...Object.keys(constraints ?? {}).map((name) => `${path} ${name}`),
      ...failuresIn(children ?? [], path),
    ];
  });
