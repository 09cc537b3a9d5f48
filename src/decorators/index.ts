export { Range, Regex, Required, StringLength } from './constraints';
export { Field, type FieldType, Generate, Skip } from './generation';
export { Key, References, Unique } from './keys';
