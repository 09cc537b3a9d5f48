// Our constraints wait until class-validator is used. Each test starts as a new process would.
import fc from 'fast-check';

const GLOBAL = 'classValidatorMetadataStorage';

const library = () => jest.requireActual<typeof import('entity-generator')>('entity-generator');
const validator = () => jest.requireActual<typeof import('class-validator')>('class-validator');
const isUsed = () => Reflect.get(globalThis, GLOBAL) !== undefined;
const brokenIn = (entity: object) =>
  validator()
    .validateSync(entity)
    .flatMap(({ property, constraints }) => Object.keys(constraints!).map((name) => `${property} ${name}`));

function startAfresh() {
  Reflect.deleteProperty(globalThis, GLOBAL);
  jest.resetModules();
}
beforeEach(startAfresh);

function declareUser() {
  const { Key, Required, StringLength, Unique } = library();
  class User {
    @Key() id!: number;
    @Unique() @StringLength(6) login!: string;
    @Required() name!: string;
  }
  return User;
}

test('generating and validating with our own decorators leave class-validator unused', () => {
  const User = declareUser();
  const user = library().EntityGenerator.create(User);
  expect(user).toEqual({ id: 1, login: 'login1', name: 'name' });
  expect(library().validateEntity(Object.assign(user, { login: 'too long' }))).toMatchObject([
    { path: 'login' },
  ]);
  expect(isUsed()).toBe(false);
});

test('its first use enforces the constraints that were declared before', () => {
  const user = Object.assign(new (declareUser())(), { login: 'too long' });
  expect(brokenIn(user)).toEqual(['login stringLength', 'name required']);
  expect(Object.getOwnPropertyDescriptor(globalThis, GLOBAL)).toMatchObject({
    value: validator().getMetadataStorage(),
  });
});

test('a generator keeps its unique values across that first use', () => {
  const User = declareUser();
  const generator = new (library().EntityGenerator)();
  const first = generator.create(User);
  expect(brokenIn(first)).toEqual([]);
  expect([first.login, generator.create(User).login]).toEqual(['login1', 'login2']);
});

test('a validator that is added to a class after it was read is seen', () => {
  const User = declareUser();
  expect(library().EntityGenerator.create(User).name).toBe('name');
  validator().IsEmail()(User.prototype, 'name');
  expect(library().EntityGenerator.create(User).name).toBe('name@example.com');
});

test("Nest's mapped types copy the constraints", () => {
  const { PickType } = jest.requireActual<typeof import('@nestjs/mapped-types')>('@nestjs/mapped-types');
  class Login extends PickType(declareUser(), ['login']) {}
  expect(library().EntityGenerator.create(Login)).toEqual({ login: 'login1' });
  expect(brokenIn(Object.assign(new Login(), { login: 'too long' }))).toEqual(['login stringLength']);
});

test('a second copy of the library sees the constraints of the first', () => {
  const User = declareUser();
  jest.resetModules();
  const user = Object.assign(new User(), { login: 'too long', name: 'Ann' });
  expect(library().validateEntity(user)).toMatchObject([{ path: 'login' }]);
  expect(brokenIn(user)).toEqual(['login stringLength']);
});

test('the results are the same whether or not it has been used', () => {
  const declaration = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.nat(3));
  const hierarchy = fc.array(fc.array(declaration, { maxLength: 4 }), { minLength: 1, maxLength: 2 });
  const property = fc.property(hierarchy, fc.boolean(), (levels, hasGroup) => {
    const [waiting, registered] = [false, true].map((isUsedFirst) => {
      startAfresh();
      if (isUsedFirst)
        jest.requireActual('class-validator/cjs/metadata/MetadataStorage.js').getMetadataStorage();
      const { EntityGenerator, Field, Regex, Required, StringLength } = library();
      const decorators = [Required(), StringLength(9, { min: 3 }), Regex(/^x/), Field(() => String)];
      const type = levels.reduce(
        (Base: new () => object, declarations) => {
          class Row extends Base {}
          for (const [name, index] of declarations) decorators[index]!(Row.prototype, name);
          return Row;
        },
        class {},
      );
      return EntityGenerator.explain(type, hasGroup ? { groups: ['edit'] } : {});
    });
    expect(waiting).toBe(registered);
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});
