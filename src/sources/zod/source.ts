import type { Source } from '../../core/model/source';
import { isObject } from '../../core/support/guards';
import { isZodSchema, SOURCE, type ZodSchema } from './internals';
import { reader } from './on-demand';

/** Zod 3 and 4, and the DTO classes of nestjs-zod. They are read by their shape, so Zod is never loaded. */
export const zod: Source = {
  name: SOURCE,
  recognises: (subject) => schemaOf(subject) !== undefined,
  read: (subject, resolve) => {
    const name = typeof subject === 'function' ? subject.name : undefined;
    return reader().schemaFacts(schemaOf(subject)!, name, resolve);
  },
};

function schemaOf(subject: unknown): ZodSchema | undefined {
  if (isObject(subject)) return isZodSchema(subject) ? subject : undefined;
  const dto = (typeof subject === 'function' ? subject : {}) as { isZodDto?: unknown; schema?: unknown };
  return dto.isZodDto === true && isZodSchema(dto.schema) ? dto.schema : undefined;
}
