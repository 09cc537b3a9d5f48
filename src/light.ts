/**
 * The generator without Faker and the phone number tables, for a smaller browser bundle. Realistic values, `locale`,
 * a rule's `faker` and `@IsPhoneNumber` need `entity-generator` itself. Decorators are in `entity-generator/decorators`.
 *
 * @packageDocumentation
 */
import './api/sources';

export { EntityGenerator } from './api/entity-generator';
export { defineFactory } from './api/define-factory';
export { exact } from './generate/overrides/exact';
export { orNull } from './generate/overrides/or-null';
