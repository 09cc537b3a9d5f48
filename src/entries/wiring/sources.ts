import { useSources } from '../../core/model/resolve-type';
import type { Source } from '../../core/model/source';
import { catalogue } from '../../sources/catalogue/source';
import { classTransformer } from '../../sources/class-transformer/source';
import { classValidator } from '../../sources/class-validator/source';
import { decorators } from '../../sources/decorators/source';
import { drizzle } from '../../sources/drizzle/source';
import { graphql } from '../../sources/graphql/source';
import { jsonSchemas } from '../../sources/json-schema/source';
import { mongoose } from '../../sources/mongoose/source';
import { runtime } from '../../sources/runtime/source';
import { swagger } from '../../sources/swagger/source';
import { typeorm } from '../../sources/typeorm/source';
import { typescript } from '../../sources/typescript/source';
import { valueClasses } from '../../sources/value-classes/source';
import { zod } from '../../sources/zod/source';

/** Every source, in order of precedence: where two state the same fact about a subject, the earlier one wins. */
export const SOURCES: readonly Source[] = [
  zod,
  jsonSchemas,
  typescript,
  decorators,
  classValidator,
  typeorm,
  mongoose,
  drizzle,
  classTransformer,
  swagger,
  graphql,
  valueClasses,
  runtime,
  catalogue,
];

useSources(SOURCES);
