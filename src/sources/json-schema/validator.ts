import type { AnySchema, Ajv2020, ErrorObject, Format, ValidateFunction } from 'ajv/dist/2020';
import type { DataValidateFunction } from 'ajv/dist/types';
import type { PathSegment } from '../../core/errors/path';
import type { ParseIssue, ParseResult } from '../../core/model/parser';
import { schemaKindOf } from '../../core/model/schemas/schema-node';
import { cached, once } from '../../core/support/cache';
import { isArray, isRegExp } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { keyOfStep, type Located } from './document';
import { type Keywords, LISTED, mapValues, NAMED, regexOf, SINGLE } from './keywords';
import { kindsNamed } from './scalar-facts';
import type { Subschemas } from './subschemas';

/** Our own keywords: a schema that is compiled when a value first reaches it, and a type that JSON lacks. */
const [LATER, KIND] = ['x-later', 'x-kind'];

interface SchemaVisits {
  readonly open: Located[];
  readonly passed: Located[];
}

/** Ajv's verdict on the schemas of one document. Ajv would compile all that a schema refers to, so it is given parts. */
export class SchemaValidator {
  private readonly validators: Map<unknown, ValidateFunction> = new Map<unknown, ValidateFunction>();
  private readonly later: Located[] = [];
  /** In this run: the schemas that each value is being checked against, and those that it has passed. */
  private readonly visits: Map<unknown, SchemaVisits> = new Map<unknown, SchemaVisits>();
  private assumptions: number = 0;
  private readonly ajv: () => Ajv2020 = once(() =>
    newAjv()
      .addKeyword({
        keyword: KIND,
        validate: (kinds: string[], value: unknown) => kinds.includes(schemaKindOf(value)),
      })
      .addKeyword({ keyword: LATER, compile: (index: number) => this.deferred(index), errors: true }),
  );

  constructor(private readonly subschemas: Subschemas) {}

  accepts(schema: Located, value: unknown): boolean {
    try {
      return this.validatorOf(schema)(value);
    } finally {
      if (this.visits.size > 0) this.visits.clear();
    }
  }

  /** A format that Ajv does not know passes anything. */
  hasFormat(format: string, value: unknown): boolean {
    return cached(this.validators, format, () => this.ajv().compile({ format }))(value);
  }

  parse(schema: Located, value: unknown): ParseResult {
    if (this.accepts(schema, value)) return { kind: 'parsed', value };
    return {
      kind: 'refused',
      issues: this.validatorOf(schema).errors!.map((error) => issueOf(error, value)),
    };
  }

  private validatorOf(schema: Located): ValidateFunction {
    return (
      this.validators.get(schema) ??
      cached(this.validators, schema, () => this.ajv().compile(this.portable(schema, [], false, [])))
    );
  }

  private deferred(index: number): DataValidateFunction {
    const schema = this.later[index]!;
    const validate: DataValidateFunction = (value, context) => {
      const { open, passed } = cached(this.visits, value, () => ({ open: [], passed: [] }));
      // Schemas that share their parts would ask the same again and again.
      if (passed.includes(schema)) return true;
      // A parent that lists its children is often included by them. It has nothing new to say the second time.
      if (open.includes(schema)) return (this.assumptions++, true);
      const [own, assumptions] = [this.validatorOf(schema), this.assumptions];
      open.push(schema);
      const isValid = own(value);
      open.pop();
      // A verdict that rests on an open schema may not hold once that is closed.
      if (isValid && (open.length === 0 || assumptions === this.assumptions)) passed.push(schema);
      if (isValid) return true;
      const start = context?.instancePath ?? '';
      validate.errors = own.errors!.map((each) => ({
        ...each,
        instancePath: start + each.instancePath,
      }));
      return false;
    };
    return validate;
  }

  /**
   * The schema for Ajv. `isWatched`: an `unevaluated` keyword above must see into it. `omittedAbove` has the properties
   * that the schemas around it leave out of the same value.
   */
  private portable(
    schema: Located,
    above: readonly Located[],
    isWatched: boolean,
    omittedAbove: readonly string[],
  ): AnySchema {
    if (typeof schema.value === 'boolean') return schema.value;
    const keywords = this.subschemas.keywordsOf(schema);
    const watches = isWatched || (keywords.unevaluatedProperties ?? keywords.unevaluatedItems) !== undefined;
    const copy: Record<string, unknown> = { ...keywords, ...typeFor(keywords) };
    const omitted =
      (keywords.properties ?? keywords.allOf)
        ? [...omittedAbove, ...this.subschemas.omittedFrom(schema)]
        : omittedAbove;
    if (keywords.required) copy.required = keywords.required.filter((name) => !omitted.includes(name));
    for (const keyword of [...SINGLE, ...LISTED, ...NAMED].filter((each) => keywords[each] !== undefined)) {
      const isInPlace = IN_PLACE.includes(keyword);
      const mustSee = isInPlace && (watches || (omitted.length > 0 && keyword === 'allOf'));
      const convert = (part: Located): AnySchema => {
        const isOwn = part.pointer.startsWith(`${schema.pointer}/`) || part.pointer === schema.pointer;
        return (isOwn || mustSee) && part !== schema && !above.includes(part)
          ? this.portable(part, [...above, schema], isInPlace && watches, isInPlace ? omitted : [])
          : { [LATER]: this.later.push(part) - 1 };
      };
      const held = keywords[keyword] as never;
      copy[keyword] = SINGLE.includes(keyword)
        ? convert(held)
        : isArray(held)
          ? (held as Located[]).map(convert)
          : mapValues(held, convert);
    }
    // Ajv refuses to compile these, though they only say that nothing fits.
    return [keywords.type, keywords.enum, keywords.anyOf, keywords.oneOf].some((list) => list?.length === 0)
      ? false
      : copy;
  }
}

const IN_PLACE = ['allOf', 'anyOf', 'oneOf', 'if', 'then', 'else', 'dependentSchemas'];

function typeFor({ type }: Keywords): object {
  return type?.some((name) => name === 'Date' || name === 'bigint')
    ? { type: undefined, [KIND]: kindsNamed(type) }
    : {};
}

function newAjv(): Ajv2020 {
  const { Ajv2020: Ajv } = require('ajv/dist/2020') as { Ajv2020: typeof Ajv2020 };
  const ajv = new Ajv({
    allErrors: true,
    ownProperties: true,
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    // Otherwise 19.99 is no multiple of 0.01.
    multipleOfPrecision: 9,
    code: {
      optimize: false,
      regExp: Object.assign((pattern: string) => regexOf(pattern)!, { code: 'regexOf' }),
    },
  });
  const { fullFormats } = require('ajv-formats/dist/formats') as { fullFormats: Record<string, Format> };
  for (const [name, format] of Object.entries(fullFormats))
    ajv.addFormat(name, remembering(format, name === 'date-time' ? PLAIN_DATE_TIME : undefined));
  return ajv;
}

/** Every month has these days, so Ajv's slow test of the calendar is only needed for the rest. */
const PLAIN_DATE_TIME =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z$/;

/** A string is tested when it is made and again with the whole value, and a format's test is the slowest of all. */
function remembering(format: Format, sure?: RegExp): Format {
  const { validate = format, type } = format as { validate?: unknown; type?: string };
  if (format === true || type === 'number') return format;
  const test = isRegExp(validate)
    ? (text: string) => validate.test(text)
    : (validate as (text: string) => boolean);
  let passed: string | undefined;
  return (text: string) => text === passed || ((sure?.test(text) || test(text)) && (passed = text) === text);
}

/** Ajv reports a missing or unwanted property at its holder. */
function issueOf({ instancePath, keyword, message = '', params }: ErrorObject, root: unknown): ParseIssue {
  const segments: PathSegment[] = [];
  for (const step of instancePath.split('/').slice(1))
    segments.push(isArray(valueAt(root, segments)) ? Number(step) : keyOfStep(step));
  const name: unknown = params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty;
  if (typeof name === 'string') segments.push(name);
  return keyword === KIND
    ? { segments, constraint: 'type', message: 'must be of its type' }
    : { segments, constraint: keyword, message };
}
