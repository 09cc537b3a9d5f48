import './api/large-packages';
import './api/sources';

// Not through ./decorators, which is an entry point and so one more file to load.
export { Range, Regex, Required, StringLength } from './decorators/constraints';
export { Field, type FieldType, Generate, Skip } from './decorators/generation';
export { Key, References, Unique } from './decorators/keys';
export type { Class } from './support/class';
export type { Rule, RuleContext } from './model/rule';
export {
  EntityGeneratorError,
  type ErrorCode,
  InvalidEntityError,
  UnsatisfiableError,
  type ValidationIssue,
} from './errors/errors';
export type { Boundary } from './features/cases/boundaries';
export type { Violation } from './features/cases/violations';
export { EntityGenerator } from './api/entity-generator';
export { members, typeRule } from './generate/options/type-rule';
export { defineFactory } from './api/define-factory';
export type { Factory } from './api/factory-types';
export { orNull } from './generate/overrides/or-null';
export type { GeneratorOptions } from './generate/options/options';
export { exact } from './generate/overrides/exact';
export { type Exact } from './generate/override-types';
export type { Overrides } from './generate/override-types';
export type { Plain } from './features/request-bodies/plain-type';
export { defineConstraint } from './generate/options/define-constraint';
export { typeOf } from './sources/typescript/type-of';
export { type TypeToken } from './model/type-token';
export { Random } from './random/random';
export { type Annotation, defineAnnotation } from './features/reflection/annotation';
export type { PropertyInfo, TypeInfo } from './features/reflection/info-types';
export { nameof, pathof } from './features/reflection/nameof';
export { observe, OnChange } from './features/reflection/observe';
export { typeInfo } from './features/reflection/type-info';
export { assertValid, validateEntity } from './validate/validate-entity';
