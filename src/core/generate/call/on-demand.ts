import { once } from '../../support/cache';
import type * as Schemas from './schema-value';

/** Only a schema parses what is generated. */
export const schemaValues = once(() => require('./schema-value') as typeof Schemas);
