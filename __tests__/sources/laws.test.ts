import { Field as GraphqlField, Int } from '@nestjs/graphql';
import { ApiProperty } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import Decimal from 'decimal.js';
import { pgTable, varchar } from 'drizzle-orm/pg-core';
import { Schema } from 'mongoose';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { EntityGenerator, Field, Key, Range, StringLength } from '../../src';
import { SOURCES } from '../../src/entries/wiring/sources';
import { jsonSchema } from '../../src/entries/json-schema';
import type { Constraint } from '../../src/core/model/constraints/constraint';
import { resolveType } from '../../src/core/model/resolve-type';
import { StoredValues } from '../../src/core/model/sql/stored-values';
import { TableSubject } from '../../src/core/model/sql/table-subject';
import { type TypeRef, UNKNOWN } from '../../src/core/model/type-model';
import { partsOf } from '../../src/core/model/type-queries';
import { Stream } from '../../src/core/random/stream';
import { readsSiblings } from '../../src/core/support/reads-siblings';
import { findIssues } from '../../src/core/validate/find-issues';
import { chooseTypes } from '../../src/core/values/choose-types';
import { isProblem } from '../../src/core/values/problems';
import { typesOf } from '../../src/core/values/property-facts';
import { type ScalarType, solveScalar } from '../../src/core/values/solve-scalar';
import { MODES } from '../support/modes';
import { number, struct, text, toySource } from './toy-source';

let constructed = 0;
class Counted {
  constructor() {
    constructed++;
  }
}

class Own extends Counted {
  @Key() @Range(5, 900) id!: number;
  @StringLength(3) @Field(() => String) code!: unknown;
}
class Validated extends Counted {
  @cv.IsInt() @cv.IsNegative() @cv.Min(-9) size!: number;
  @cv.IsEmail() @cv.MaxLength(40) @cv.IsNotEmpty() email!: string;
  @cv.IsIn(['a', 'b']) @cv.NotEquals('a') kind!: string;
}
@Entity()
class Mapped extends Counted {
  @PrimaryColumn('uuid') id!: string;
  @Column({ length: 2 }) name!: string;
  @Column({ type: 'decimal', precision: 3, scale: 1 }) price!: string;
}
class Documented extends Counted {
  @ApiProperty({ type: 'integer', minimum: 18 }) age!: unknown;
}
class Queried extends Counted {
  @GraphqlField(() => [Int]) sizes!: unknown;
}
class Transformed extends Counted {
  @Type(() => Date) at!: unknown;
}
class Priced extends Counted {
  @Field(() => Decimal) price!: unknown;
}
class Plain extends Counted {
  settings = { retries: 0 };
}

/** For each source, a subject of which it has something to say. A new source needs an entry. */
const SUBJECTS: Record<string, object> = {
  'its table': new TableSubject(
    'things',
    [
      {
        name: 'code',
        property: 'code',
        values: new StoredValues({ name: 'varchar', length: 9 }),
        nullable: false,
        isUnique: true,
      },
    ],
    [],
  ),
  Zod: z.object({ email: z.email(), size: z.int().min(3), code: z.string().max(2), tags: z.array(z.date()) }),
  'JSON Schema': jsonSchema({
    type: 'object',
    required: ['size'],
    properties: {
      email: { type: 'string', format: 'email' },
      size: { type: 'integer', minimum: 3 },
      code: { type: 'string', maxLength: 2 },
    },
  }),
  'the transform': {
    entityGeneratorType: 1,
    name: 'Line',
    root: 0,
    links: { 0: () => Own },
    nodes: [{ kind: 'object', name: 'Line', properties: [['id', 1]], owners: { 0: 0 } }, { kind: 'number' }],
  },
  'entity-generator': Own,
  'class-validator': Validated,
  TypeORM: Mapped,
  Mongoose: new Schema(
    {
      size: { type: Number, required: true, min: 3 },
      code: { type: String, match: /^[A-Z]{2}$/ },
      kind: { type: String, enum: ['a', 'b'] },
    },
    { _id: false },
  ),
  Drizzle: pgTable('things', { code: varchar({ length: 4 }).notNull() }),
  'class-transformer': Transformed,
  Swagger: Documented,
  GraphQL: Queried,
  'value classes': Priced,
  'the runtime': Plain,
  toy: struct('Pair', () => ({ name: text.length(2, 5), size: number.above(0.5).step(0.25) })),
};

function constraintsIn(type: TypeRef): Constraint[] {
  const properties = type.kind === 'object' ? type.model().properties : [];
  return [
    ...(type.constraints ?? []),
    ...properties.flatMap((property) => property.constraints([]).binding),
    ...[...partsOf(type), ...properties.map((property) => property.type)].flatMap(constraintsIn),
  ];
}

test('the subjects have exact constraints from each source that declares any', () => {
  const all = Object.values(SUBJECTS).flatMap((subject) => constraintsIn(resolveType(subject)));
  const sources = all.filter(({ exact }) => exact).map(({ source }) => source);
  expect(new Set(sources)).toEqual(
    new Set([
      'entity-generator',
      'class-validator',
      'TypeORM',
      'Mongoose',
      'Zod',
      'JSON Schema',
      'its table',
      'toy',
    ]),
  );
});

describe.each([...SOURCES, toySource].map((source) => [source.name, source] as const))(
  '%s',
  (name, source) => {
    const subject = SUBJECTS[name]!;
    const strict = ['Swagger', 'GraphQL'].includes(name);
    const constraints = () => constraintsIn(resolveType(subject));

    test('recognises its subject, and takes any other value without throwing', () => {
      const others = [
        undefined,
        null,
        1,
        'User',
        Symbol('x'),
        {},
        [],
        Object.create(null),
        () => 1,
        new Date(),
      ];
      expect([subject, ...others].filter((each) => source.recognises(each))).toEqual([subject]);
    });

    test('reads a subject without reaching another, and without constructing it', () => {
      const [resolve, before] = [jest.fn(resolveType), constructed];
      const facts = source.read(subject, resolve);
      expect(resolve).not.toHaveBeenCalled();
      Array.from(facts.propertyConstraints?.([]) ?? []);
      expect(constructed).toBe(before);
    });

    test('gives every property a type, and the same model each time', () => {
      const type = resolveType(subject);
      if (type.kind !== 'object') throw new Error(`It is a ${type.kind}.`);
      expect(resolveType(subject)).toBe(type);
      expect(type.model(strict)).toBe(type.model(strict));
      expect(type.model(strict).properties).not.toEqual([]);
      expect(
        type.model(strict).properties.filter((property) => typesOf(property)[0]!.kind === 'unknown'),
      ).toEqual([]);
    });

    test('names and words every constraint', () => {
      const texts = constraints().flatMap((each) => [
        each.name,
        each.source,
        each.label(),
        each.message(null, {}),
      ]);
      expect(texts.filter((each) => !each)).toEqual([]);
    });

    test('gives meanings only to constraints that read nothing but the value', () => {
      const reads = ({ test }: Constraint) =>
        ['a', 1, null].some((value) => readsSiblings((entity) => test(value, entity, value)));
      expect(constraints().filter((each) => each.requires.length > 0 && reads(each))).toEqual([]);
    });

    test('calls a constraint exact only if its meanings alone lead to values that pass', () => {
      const refused = constraints()
        .filter(({ exact }) => exact)
        .flatMap((constraint) => {
          const unchecked = [{ ...constraint, test: () => true }];
          const [chosen] = chooseTypes(UNKNOWN, unchecked);
          if (chosen!.kind === 'record' || chosen!.kind === 'array') return [];
          const isNumeric = constraint.requires.some(({ kind }) => kind === 'range' || kind === 'multipleOf');
          const type = (
            chosen!.kind === 'unknown' ? { kind: isNumeric ? 'number' : 'string' } : chosen
          ) as ScalarType;
          const values = solveScalar({ type, name: 'value', constraints: unchecked, unique: false });
          if (isProblem(values)) return [values.reason];
          const [stream, clock] = [new Stream().restart(1), { now: 0 }];
          const made = [
            values.named(1, clock),
            ...Array.from({ length: 30 }, () => values.random(stream, clock)),
          ];
          return [...made, ...values.edges(clock).map(({ value }) => value)].filter(
            (value) => !constraint.test(value, {}, value),
          );
        });
      expect(refused).toEqual([]);
    });

    test.each(MODES)('its %s entities are complete and valid', (_, options) => {
      for (const entity of EntityGenerator.createMany(
        subject as new () => object,
        10,
        {},
        { ...options, strict },
      )) {
        expect(findIssues(entity, [], { type: resolveType(subject), stored: true })).toEqual([]);
        expect(Object.values(entity).filter((value) => value === undefined || value === null)).toEqual([]);
      }
    });
  },
);
