export { Range, Regex, Required, StringLength } from '../core/decorators/constraints';
export { Field, type FieldType, Generate, Skip } from '../core/decorators/generation';
export { Key, References, Unique } from '../core/decorators/keys';
