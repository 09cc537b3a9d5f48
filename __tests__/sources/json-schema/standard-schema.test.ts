import { toStandardJsonSchema } from '@valibot/to-json-schema';
import Joi from 'joi';
import * as v from 'valibot';
import { EntityGenerator, validateEntity } from '../../../src';
import { errorOf } from '../../support/entities';
import { WITNESS_MODES } from '../../support/witnesses';

const { create, createPlain, violations } = EntityGenerator;

const valibot = v.pipe(
  v.object({
    email: v.pipe(v.string(), v.email()),
    age: v.pipe(
      v.number(),
      v.integer(),
      v.minValue(18),
      v.check((n) => n % 2 === 1),
    ),
    tags: v.pipe(
      v.string(),
      v.transform((text) => text.split(',')),
    ),
    from: v.date(),
    to: v.date(),
  }),
  v.check(({ from, to }) => from < to),
);
const joi = Joi.object({
  email: Joi.string().email().required(),
  age: Joi.number().integer().min(18).required(),
  born: Joi.date(),
  password: Joi.string().alphanum().min(8).required(),
  confirm: Joi.string().valid(Joi.ref('password')).required(),
});

test.each(WITNESS_MODES)('the library of a schema accepts what is made for it, under %j', (options) => {
  expect(
    v.safeParse(valibot, createPlain(toStandardJsonSchema(valibot), {}, options)).issues,
  ).toBeUndefined();
  expect(joi.validate(createPlain(joi, {}, options)).error).toBeUndefined();
});

test('create gives the output, with an invalid override laid over it', () => {
  const schema = toStandardJsonSchema(valibot);
  expect(create(schema, { tags: 'a,b' })).toMatchObject({
    email: 'email@example.com',
    age: 19,
    tags: ['a', 'b'],
  });
  expect(create(schema, { age: 3 })).toMatchObject({ age: 3, tags: ['tags'] });
  expect(create(joi).born).toBeInstanceOf(Date);
});

test('its own validator gives the issues', () => {
  expect(validateEntity({ ...createPlain(joi), age: 3 }, { type: joi })).toMatchObject([
    { path: 'age', message: expect.stringContaining('18') },
  ]);
  const cases = violations(joi);
  expect(cases.map(({ path, constraint }) => `${path} ${constraint}`)).toContain('age minimum');
  expect(cases.filter(({ entity }) => !joi.validate(entity).error)).toEqual([]);
});

test('a schema with no JSON Schema is an error that says what to do', () => {
  expect(errorOf(() => create(valibot))).toMatchObject({
    code: 'UNSUPPORTED_TYPE',
    message: expect.stringContaining('toStandardJsonSchema'),
  });
});
