import type * as Nested from './nested-constraint';
import type * as Pipe from './pipe-validator';
import type * as Validators from './validator-constraint';

// A class with only our own decorators needs none of these.

export const nestedConstraint: typeof Nested.nestedConstraint = (...args) =>
  (require('./nested-constraint') as typeof Nested).nestedConstraint(...args);

export const pipeValidator: typeof Pipe.pipeValidator = (...args) =>
  (require('./pipe-validator') as typeof Pipe).pipeValidator(...args);

export const validatorConstraint: typeof Validators.validatorConstraint = (...args) =>
  (require('./validator-constraint') as typeof Validators).validatorConstraint(...args);
