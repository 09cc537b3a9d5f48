import { plainToInstance, Type } from 'class-transformer';
import {
  Allow,
  IsDefined,
  IsEmail,
  IsEmpty,
  IsInt,
  IsOptional,
  IsString,
  Length,
  Min,
  ValidateBy,
  ValidateIf,
  ValidateNested,
  validateSync,
  type ValidatorOptions,
} from 'class-validator';
import { assertValid, EntityGenerator, Field } from '../../../src';
import { compile, TARGETS } from '../../support/compile';
import { classWith, errorOf } from '../../support/entities';
import { failuresIn } from '../../support/failures';
import { MODES } from '../../support/modes';

const { boundaries, create, createPlain, violations } = EntityGenerator;
const STRICT = { whitelist: true, forbidNonWhitelisted: true };

const throughPipe = (type: new () => object, body: unknown, options: ValidatorOptions) =>
  failuresIn(validateSync(plainToInstance(type, JSON.parse(JSON.stringify(body)) as object), options));

describe('createPlain', () => {
  const { Note, Draft } = compile(
    `import { IsString, ValidateNested } from 'class-validator';
     import { Type } from 'class-transformer';
     class Tag { @IsString() label: string; @Field() weight: number }
     export class Note {
       @IsString() text: string;
       @Field() views: number;
       @ValidateNested({ each: true }) @Type(() => Tag) tags: Tag[];
     }
     export class Draft { @IsString() text: string; revision = 1 }`,
    TARGETS['assigned fields'],
  );

  test.each(MODES)('leaves out what forbidNonWhitelisted refuses, for %s values', (_, options) => {
    expect(throughPipe(Note, createPlain(Note, {}, options), STRICT)).toHaveLength(2);
    const body = createPlain(Note, {}, { ...options, validatorOptions: STRICT });
    expect(throughPipe(Note, body, STRICT)).toEqual([]);
    expect(body).toEqual({ text: expect.any(String), tags: [{ label: expect.any(String) }] });
  });

  test('keeps an unwanted property that is overridden', () => {
    expect(createPlain(Note, { views: 3 }, { validatorOptions: STRICT })).toMatchObject({ views: 3 });
  });

  test('says so where the pipe would refuse every body, and its fix works', () => {
    expect(throughPipe(Draft, { text: 'a' }, STRICT)).toEqual(['revision whitelistValidation']);
    const error = errorOf(() => createPlain(Draft, {}, { validatorOptions: STRICT }));
    expect([error.path, error.message]).toEqual(['Draft.revision', expect.stringContaining('@Allow()')]);
    Allow()(Draft.prototype, 'revision');
    expect(throughPipe(Draft, createPlain(Draft, {}, { validatorOptions: STRICT }), STRICT)).toEqual([]);
  });

  class Grouped {
    @IsEmpty({ groups: ['create'] }) @IsInt({ groups: ['update'] }) id!: number;
    @Length(12) name!: string;
  }
  test.each<ValidatorOptions>([
    { groups: ['create'] },
    { groups: ['update'] },
    { groups: ['update'], always: true },
    { strictGroups: true },
  ])('is valid under %j', (validatorOptions) => {
    expect(throughPipe(Grouped, createPlain(Grouped, {}, { validatorOptions }), validatorOptions)).toEqual(
      [],
    );
  });

  test('other methods pay no heed to the option', () => {
    expect(create(Note, {}, { validatorOptions: STRICT })).toEqual(create(Note));
  });

  test('a bad value for it is refused', () => {
    for (const validatorOptions of [true, { groups: 'create' }] as never[])
      expect(errorOf(() => createPlain(Note, {}, { validatorOptions })).code).toBe('INVALID_OPTION');
  });

  test('excludeExtraneousValues is named as the cause', () => {
    const transformOptions = { excludeExtraneousValues: true };
    expect(errorOf(() => createPlain(Note, {}, { transformOptions })).message).toContain('Add @Expose()');
  });
});

describe('violations', () => {
  class Inner {
    @Min(1) size!: number;
  }
  class Outer {
    @IsString() name!: string;
    @IsDefined() @IsInt() count!: number;
    @ValidateNested() @Type(() => Inner) checked!: Inner;
    @Field() unchecked!: Inner;
  }
  const listed = (type: new () => object, options = {}) =>
    violations(type, options).map(({ path, constraint }) => `${path} ${constraint}`);

  test.each<ValidatorOptions>([
    {},
    { whitelist: true },
    { skipMissingProperties: true },
    { stopAtFirstError: true },
  ])('are each refused by class-validator under %j', (validatorOptions) => {
    const cases = violations(Outer, { validatorOptions });
    expect(cases.length).toBeGreaterThan(3);
    for (const { path, constraint, entity } of cases)
      expect(failuresIn(validateSync(entity, validatorOptions))).toContain(`${path} ${constraint}`);
  });

  test('leave out what lies where the pipe never looks', () => {
    expect(listed(Outer)).toContain('unchecked.size min');
    expect(listed(Outer, { validatorOptions: {} })).toEqual(
      listed(Outer).filter((each) => !each.startsWith('unchecked')),
    );
  });

  test('are still refused once a conversion has had its turn', () => {
    class Query {
      @IsString() term!: string;
      @IsInt() page!: number;
    }
    const transformOptions = { enableImplicitConversion: true };
    const cases = violations(Query, { validatorOptions: {}, transformOptions });
    expect(cases).toHaveLength(2);
    for (const { path, entity } of cases) {
      const received = plainToInstance(Query, JSON.parse(JSON.stringify(entity)) as object, transformOptions);
      expect(validateSync(received).map(({ property }) => property)).toEqual([path]);
    }
  });

  test('include a constraint that only applies when all the others are missing', () => {
    class Reach {
      @ValidateIf((it: Reach) => !it.pager && !it.fax && !it.telex) @IsEmail() email?: string;
      @IsOptional() @IsString() pager?: string;
      @IsOptional() @IsString() fax?: string;
      @IsOptional() @IsString() telex?: string;
    }
    const { entity } = violations(Reach).find(({ path }) => path === 'email')!;
    expect(failuresIn(validateSync(entity))).toEqual(['email isEmail']);
  });

  test('are an error, and not an empty list, where the constructor refuses them all', () => {
    class Percent {
      @Min(0) readonly value: number;
      constructor(value: number) {
        this.value = value;
        assertValid(this);
      }
    }
    expect(errorOf(() => violations(Percent))).toMatchObject({
      code: 'CONSTRUCTION_FAILED',
      message: expect.stringContaining('no case can be made'),
    });
    expect(boundaries(Percent).map(({ entity }) => entity.value)).toEqual([0]);
  });
});

test("an asynchronous validator's rejection is never left unhandled", () => {
  const handlers: jest.SpyInstance[] = [];
  // class-validator derives a promise from each answer, with no handler for a rejection.
  const then = (_: unknown, onRejected?: unknown) => {
    const derived = Promise.resolve();
    if (!onRejected) handlers.push(jest.spyOn(derived, 'catch'));
    return derived;
  };
  const remote = ValidateBy({ name: 'remote', validator: { validate: () => ({ then }) as never } });
  const type = classWith(String, IsString(), remote);
  expect(violations(type, { validatorOptions: {} })).toHaveLength(1);
  expect(handlers.length).toBeGreaterThan(0);
  for (const handler of handlers) expect(handler).toHaveBeenCalled();
});
