import { EntityGeneratorError } from '../../core/errors/errors';
import { showThrown } from '../../core/errors/show';
import { issuesOf, type Parser, refusedByThrowing } from '../../core/model/parser';
import { schemaCheck, UNCLUED } from '../../core/model/schemas/schema-check';
import type { Facts } from '../../core/model/source';
import { isObject } from '../../core/support/guards';
import { dropPromise } from '../../core/support/promises';
import { SchemaDocument } from './document';
import { SchemaReader } from './schema-reader';

interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  }[];
}

/** A schema of any library that follows Standard Schema. */
export interface ForeignSchema {
  readonly '~standard': {
    readonly vendor: string;
    validate(value: unknown): StandardResult;
    readonly jsonSchema?: {
      input(options: { readonly target: string; readonly libraryOptions?: object }): object;
    };
  };
}

/** Converters throw on what JSON Schema cannot say, unless they are told to leave it to the schema's own validator. */
const CONVERTER_OPTIONS: Readonly<Record<string, object>> = {
  arktype: {
    fallback: {
      date: () => ({ type: 'Date' }),
      domain: ({ domain, base }: { domain: string; base: object }) =>
        domain === 'bigint' ? { type: 'bigint' } : base,
      default: ({ base }: { base: object }) => base,
    },
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema: { type } }: { valibotSchema: { type: string } }) =>
      type === 'date' ? { type: 'Date' } : type === 'bigint' ? { type } : undefined,
  },
};

/** A Standard Schema's JSON Schema says what to make, and its own `validate` checks the result. */
export function standardFacts({ '~standard': standard }: ForeignSchema): Facts {
  const parser = parserOf(standard);
  const faults = (input: unknown): number => issuesOf(parser(input)).length;
  const label = `its ${standard.vendor} schema`;
  const whole = schemaCheck(standard.vendor, {
    name: 'validate',
    label,
    requires: [UNCLUED],
    isSummary: true,
    faults,
    test: (input) => faults(input) === 0,
  });
  const type: Facts['type'] = () => {
    const document = new SchemaDocument(converted(standard));
    return new SchemaReader(document).factsOf(document.at('#'), [whole]).type!();
  };
  return { name: 'schema', type, parser };
}

function converted({ vendor, jsonSchema }: ForeignSchema['~standard']): object {
  const unreadable = (reason: string, cause?: unknown): Error => {
    const fix =
      vendor === 'valibot' && !jsonSchema
        ? 'Wrap it in toStandardJsonSchema, from @valibot/to-json-schema'
        : "Pass a JSON Schema for it to jsonSchema, from 'entity-generator/json-schema'";
    return new EntityGeneratorError(
      'UNSUPPORTED_TYPE',
      `Cannot read this ${vendor} schema: ${reason}.\n${fix}.`,
      { cause },
    );
  };
  if (jsonSchema === undefined) throw unreadable('it does not offer Standard JSON Schema');
  try {
    return jsonSchema.input({ target: 'draft-2020-12', libraryOptions: CONVERTER_OPTIONS[vendor] });
  } catch (cause) {
    throw unreadable(`its conversion to JSON Schema threw ${showThrown(cause)}`, cause);
  }
}

function parserOf(standard: ForeignSchema['~standard']): Parser {
  return (input) => {
    try {
      const result = standard.validate(input);
      if (dropPromise(result)) return { kind: 'asynchronous' };
      if (!result.issues) return { kind: 'parsed', value: result.value };
      const issues = Array.from(result.issues, ({ message, path = [] }) => ({
        segments: Array.from(path, (step) => (isObject(step) ? step.key : step)).map((key) =>
          typeof key === 'number' ? key : String(key),
        ),
        constraint: 'validate',
        message,
      }));
      return { kind: 'refused', issues };
    } catch (error) {
      return refusedByThrowing(showThrown(error));
    }
  };
}
