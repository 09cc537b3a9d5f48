import type { Source } from '../../core/model/source';
import { isClass } from '../../core/support/class';
import { InlineObject } from './inline-object';
import { reader } from './on-demand';
import { SOURCE } from './source-name';

/** `@ApiProperty` of @nestjs/swagger, and what its CLI plugin writes. They count only under `strict`. */
export const swagger: Source = {
  name: SOURCE,
  recognises: (subject) => isClass(subject) || subject instanceof InlineObject,
  read: (subject, resolve) =>
    isClass(subject)
      ? { strictly: () => reader().classFacts(subject, resolve) }
      : reader().inlineFacts(subject as InlineObject),
};
