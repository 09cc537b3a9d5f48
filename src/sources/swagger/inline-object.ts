import type { Resolve } from '../../core/model/source';
import type { Schema } from './keywords';

/** An object type that is written out in place, and has no class. */
export class InlineObject {
  constructor(
    readonly properties: Schema,
    readonly required: unknown,
    /** The resolver of the enclosing class, which knows the references. */
    readonly resolve: Resolve,
  ) {}
}
