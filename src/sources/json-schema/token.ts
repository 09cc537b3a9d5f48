import type { Facts } from '../../core/model/source';

export const SOURCE = 'JSON Schema';

/** What `jsonSchema` gives. It brings its own reader, so the main entry point loads none. */
export class SchemaToken {
  readonly entityGeneratorType = 1;

  constructor(readonly facts: () => Facts) {}
}
