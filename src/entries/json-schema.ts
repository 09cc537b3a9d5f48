import './wiring/sources';

export { jsonSchema } from '../sources/json-schema/json-schema';
