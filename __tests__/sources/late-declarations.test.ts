import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import { Column } from 'typeorm';
import { defineFactory, EntityGenerator, Field, StringLength, validateEntity } from '../../src';

const { create } = EntityGenerator;

describe('a decorator that is added after first use counts', () => {
  test.each([
    ['class-validator', cv.MaxLength(2)],
    ['our own', StringLength(2)],
    ['TypeORM', Column('varchar', { length: 2 })],
  ])('%s, on the class, its parent or a class within', (_, decorate) => {
    class Base {
      @Field() text!: string;
    }
    class Note extends Base {}
    class Folder {
      @Field() note!: Note;
    }
    const notes = defineFactory(Note);
    const texts = () =>
      [create(Note), create(Folder).note, create(Folder, { note: notes }).note].map(({ text }) => text);
    expect([...texts(), ...texts()]).toEqual(Array(6).fill('text'));

    decorate(Base.prototype, 'text');
    expect(texts()).toEqual(['te', 'te', 'te']);
  });

  test('class-transformer', () => {
    class Box {
      @cv.IsArray() sizes!: unknown[];
    }
    expect(create(Box).sizes).toEqual([]);
    Type(() => Number)(Box.prototype, 'sizes');
    expect(create(Box).sizes).toEqual([1]);
  });

  test('in validation', () => {
    class Note {
      @cv.IsString() text = 'long';
    }
    expect(validateEntity(new Note())).toEqual([]);
    cv.MaxLength(2)(Note.prototype, 'text');
    expect(validateEntity(new Note())).toMatchObject([{ constraint: 'maxLength' }]);
  });
});

test('a container that is set after a failed call is used', () => {
  @cv.ValidatorConstraint()
  class Known {
    constructor(private readonly names: string[]) {}
    validate(value: string) {
      return this.names.includes(value);
    }
  }
  class Tag {
    @cv.Validate(Known) name!: string;
  }
  expect(() => create(Tag)).toThrow('@Validate(Known) threw');
  cv.useContainer({ get: (type: unknown) => type === Known && new Known(['NAME']) }, { fallback: true });
  expect(create(Tag).name).toBe('NAME');
});

describe('a validator that answers some values with a promise still judges the others', () => {
  const validate = (value: string) => value.length >= 3 && Promise.resolve(true);
  @cv.ValidatorConstraint({ name: 'free' })
  class Free {
    validate(value: string) {
      return validate(value);
    }
  }

  test.each([
    ['a class', cv.Validate(Free)],
    ['an object', cv.ValidateBy({ name: 'free', validator: { validate } })],
  ])('%s', (_, decorate) => {
    class Account {
      @Field() s!: string;
    }
    decorate(Account.prototype, 's');
    const issuesIn = (s: string) => validateEntity(Object.assign(new Account(), { s })).length;
    expect(['long', 'x', 'long', 'x'].map(issuesIn)).toEqual([0, 1, 0, 1]);
    expect(cv.validateSync(create(Account))).toEqual([]);
  });
});

test('@ValidatePromise leaves a promise unjudged, as validateSync does', () => {
  class Score {
    @cv.ValidatePromise() @cv.Min(5) points: Promise<number> | number = Promise.resolve(9);
  }
  expect(validateEntity(new Score())).toEqual([]);
  expect(validateEntity(Object.assign(new Score(), { points: 1 }))).toMatchObject([{ constraint: 'min' }]);
});
