export * from './decorators';
export type { Class } from './decorators/class';
export type { Rule, RuleContext } from './decorators/rule';
export {
  EntityGeneratorError,
  type ErrorCode,
  InvalidEntityError,
  UnsatisfiableError,
  type ValidationIssue,
} from './errors/errors';
export type { Boundary } from './generate/cases/boundaries';
export type { Violation } from './generate/cases/violations';
export { EntityGenerator } from './generate/entity-generator';
export { members, typeRule } from './generate/across-types/type-rule';
export { defineFactory } from './generate/factory/define-factory';
export type { Factory } from './generate/factory/factory-types';
export { orNull } from './generate/overrides/or-null';
export type { GeneratorOptions } from './generate/options';
export { exact, type Exact } from './generate/overrides/exact';
export type { Overrides } from './generate/overrides/override-types';
export type { Plain } from './generate/plain/plain-type';
export { defineConstraint } from './generate/taught/define-constraint';
export { typeOf, type TypeToken } from './model/type-token';
export { Random } from './random/random';
export { type Annotation, defineAnnotation } from './reflect/annotation';
export type { PropertyInfo, TypeInfo } from './reflect/info-types';
export { nameof, pathof } from './reflect/nameof';
export { observe, OnChange } from './reflect/observe';
export { typeInfo } from './reflect/type-info';
export { assertValid, validateEntity } from './validate/validate-entity';
