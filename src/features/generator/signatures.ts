import type { Boundary } from '../cases/boundaries';
import type { Violation } from '../cases/violations';
import type { Plain } from '../request-bodies/plain-type';
import type { GeneratorOptions, More } from '../../core/generate/options/options';
import type { BuiltIn, BuiltInValue } from '../../core/generate/options/type-rule';
import type { Changes, Customiser, Fixed, Overrides } from '../../core/generate/override-types';
import type { SchemaSource, TypeSource, TypeToken } from '../../core/model/type-token';

/** The same, but nothing fits unless a type argument was written. */
export type StatedChanges<T> = [T] extends [never] ? never : Changes<T>;

/** Gives `T` from a class or a token. It is callable so that an editor does not offer its members. */
type NamedType<T> = ({ readonly prototype: T } | TypeToken<T> | SchemaSource<T, unknown>) & (() => void);

/** Overrides of a schema's input, or a function that changes its output. */
export type SchemaChanges<Input, Output, Told = unknown> =
  NoInfer<Overrides<Input, Told> | Customiser<Output>> | Overrides<Fixed<Input>, Told>;

/** What may follow a type, or follow the overrides. `Given` is inferred only where a class or a token names the type. */
type ChangesOrOptions<T, Given> = Changes<T> | (unknown extends Given ? GeneratorOptions : never);

/** Fits no arguments. The compiler looks at it last, so it is only reported if each argument fits some form. */
type Refused<T> = More<T> & { readonly 'the order is: type, overrides, functions, options': never };

// The compiler types a callback once, under the first form that it tries. `_Inferred` puts the form with a class
// first for calls with no type argument, and out of the way for calls with one.
//
// A half-typed call fits no form, and an editor then completes from the first. So the first has the overrides wherever
// another form has them. Its `this: never` keeps calls from taking it.
//
// The compiler underlines a mistake itself only if more than three forms were tried, and then judges by the last one
// tried. That one has a declaration of its own, above the others: an earlier declaration is tried later, while
// `Parameters` and `bind` still see the last real form.

export interface Create {
  /** No call takes this form. It finds the mistake in a call that fits no other. */
  <T = never, Given = unknown>(
    typeOrOverrides?: (TypeSource<T> & Given) | (SchemaSource<T, unknown> & Given) | StatedChanges<T>,
    overrides?: ChangesOrOptions<T, Given>,
    more?: More<T>[number],
    ...rest: Refused<T>
  ): T;
}

/** The forms of `create`. */
export interface Create {
  /** Makes one entity. Name its type with a class, a token or a type argument, then give any overrides. */
  <T = never>(
    this: never,
    typeOrOverrides?: NamedType<T> | Changes<T>,
    overrides?: Changes<T>,
    ...more: More<T>
  ): T;
  /** Makes a string, number, boolean, bigint or Buffer. */
  <Type extends BuiltIn>(type: Type, overrides?: undefined, options?: GeneratorOptions): BuiltInValue<Type>;
  /**
   * Makes a valid input for a schema, and returns it parsed. The overrides apply to the input.
   *
   * @example
   * EntityGenerator.create(z.object({ email: z.email(), age: z.int().min(18) }), { age: 40 });
   */
  <Input, Output>(
    schema: SchemaSource<Input, Output>,
    overrides?: SchemaChanges<Input, Output>,
    ...more: More<Output>
  ): Output;
  /**
   * Makes one complete, valid instance. Options come last, after the overrides and any functions that change it.
   *
   * @example
   * EntityGenerator.create(Customer, { name: 'John' }, { maxDepth: 2 });
   */
  <T, _Inferred>(type: TypeSource<T>, overrides?: Changes<T>, ...more: More<T>): T;
  /**
   * Makes one complete, valid `T`. It needs the transform.
   *
   * @example
   * EntityGenerator.create<Customer>({ name: 'John' });
   */
  <T = never>(overrides?: StatedChanges<T>, ...more: More<T>): NoInfer<T>;
  /** The same, with both a type argument and a class. */
  <T>(type: TypeSource<T>, overrides?: Changes<T>, ...more: More<T>): T;
}

export interface CreateMany {
  /** No call takes this form. It finds the mistake in a call that fits no other. */
  <T = never, Given = unknown>(
    typeOrCount: (TypeSource<T> & Given) | (SchemaSource<T, unknown> & Given) | number,
    countOrOverrides?: number | Changes<T>,
    overrides?: ChangesOrOptions<T, Given>,
    more?: More<T>[number],
    ...rest: Refused<T>
  ): T[];
}

/** The forms of `createMany`. */
export interface CreateMany {
  /** Makes a batch. Name its type with a class, a token or a type argument, then give the count and any overrides. */
  <T = never>(
    this: never,
    typeOrCount: NamedType<T> | number,
    countOrOverrides: number | Changes<T>,
    overrides?: Changes<T>,
    ...more: More<T>
  ): T[];
  /** Makes `count` strings, numbers, booleans, bigints or Buffers. */
  <Type extends BuiltIn>(
    type: Type,
    count: number,
    overrides?: undefined,
    options?: GeneratorOptions,
  ): BuiltInValue<Type>[];
  /** Makes `count` parsed values for a schema. Numbering continues from one to the next. */
  <Input, Output>(
    schema: SchemaSource<Input, Output>,
    count: number,
    overrides?: SchemaChanges<Input, Output>,
    ...more: More<Output>
  ): Output[];
  /**
   * Makes `count` instances. Numbering continues from one to the next.
   *
   * @example
   * EntityGenerator.createMany(Customer, 3, { name: ({ index }) => `Customer ${index}` });
   */
  <T, _Inferred>(type: TypeSource<T>, count: number, overrides?: Changes<T>, ...more: More<T>): T[];
  /** Makes `count` of `T`. Numbering continues from one to the next. It needs the transform. */
  <T = never>(count: number, overrides?: StatedChanges<T>, ...more: More<T>): NoInfer<T>[];
  /** The same, with both a type argument and a class. */
  <T>(type: TypeSource<T>, count: number, overrides?: Changes<T>, ...more: More<T>): T[];
}

export interface StreamOf {
  /** No call takes this form. It finds the mistake in a call that fits no other. */
  <T = never, Given = unknown>(
    typeOrOverrides?: (TypeSource<T> & Given) | (SchemaSource<T, unknown> & Given) | StatedChanges<T>,
    overrides?: ChangesOrOptions<T, Given>,
    more?: More<T>[number],
    ...rest: Refused<T>
  ): IterableIterator<T>;
}

/** The forms of `stream`. */
export interface StreamOf {
  /** An endless iterator of entities. Name their type with a class, a token or a type argument, then give any overrides. */
  <T = never>(
    this: never,
    typeOrOverrides?: NamedType<T> | Changes<T>,
    overrides?: Changes<T>,
    ...more: More<T>
  ): IterableIterator<T>;
  /** An endless iterator of strings, numbers, booleans, bigints or Buffers. */
  <Type extends BuiltIn>(
    type: Type,
    overrides?: undefined,
    options?: GeneratorOptions,
  ): IterableIterator<BuiltInValue<Type>>;
  /** An endless iterator of parsed values for a schema, each made when it is asked for. */
  <Input, Output>(
    schema: SchemaSource<Input, Output>,
    overrides?: SchemaChanges<Input, Output>,
    ...more: More<Output>
  ): IterableIterator<Output>;
  /**
   * An endless iterator of instances, each made when it is asked for.
   *
   * @example
   * const [first, second] = EntityGenerator.stream(Customer);
   */
  <T, _Inferred>(type: TypeSource<T>, overrides?: Changes<T>, ...more: More<T>): IterableIterator<T>;
  /** An endless iterator of `T`, each made when it is asked for. It needs the transform. */
  <T = never>(overrides?: StatedChanges<T>, ...more: More<T>): IterableIterator<NoInfer<T>>;
  /** The same, with both a type argument and a class. */
  <T>(type: TypeSource<T>, overrides?: Changes<T>, ...more: More<T>): IterableIterator<T>;
}

export interface Populate {
  /** No call takes this form. It finds the mistake in a call that fits no other. */
  <T = never>(
    typeOrExisting: TypeSource<T> | T | Partial<Fixed<T>>,
    existingOrOverrides?: Changes<T>,
    overrides?: Changes<T> | GeneratorOptions,
    more?: More<T>[number],
    ...rest: Refused<T>
  ): T;
}

/** The forms of `populate`. */
export interface Populate {
  /** Fills what is unset in an object. Name its type first unless it is an instance, and give any overrides after it. */
  <T = never>(
    this: never,
    typeOrExisting: NamedType<T> | T | Changes<T>,
    existingOrOverrides?: Changes<T>,
    overrides?: Changes<T>,
    ...more: More<T>
  ): T;
  /**
   * Fills what is unset in an instance, and returns it. If that fails, the instance is left as it was.
   *
   * @example
   * EntityGenerator.populate(new Customer(), { name: 'John' });
   */
  <T extends object>(
    existing: T extends TypeSource<unknown> ? never : T,
    overrides?: Changes<T>,
    ...more: More<T>
  ): T;
  /** Fills what is unset in a partial `T`, and returns that object. It needs the transform. */
  <T extends object = never>(
    existing: NoInfer<Partial<T>>,
    overrides?: StatedChanges<T>,
    ...more: More<T>
  ): NoInfer<T>;
  /** Fills what is unset in an input for a schema, and returns that object. It is not parsed. */
  <Input, _Output>(
    schema: SchemaSource<Input, _Output>,
    existing: NoInfer<Partial<Input>>,
    overrides?: Changes<Input>,
    ...more: More<Input>
  ): Input;
  /** Fills what is unset in an object whose type is named, and returns that object. */
  <T extends object>(
    type: TypeSource<T>,
    existing: NoInfer<Partial<T>>,
    overrides?: Changes<T>,
    ...more: More<T>
  ): T;
}

export interface CreatePlain {
  /** No call takes this form. It finds the mistake in a call that fits no other. */
  <T = never, Given = unknown>(
    typeOrOverrides?: (TypeSource<T> & Given) | (SchemaSource<T, unknown> & Given) | StatedChanges<T>,
    overrides?: ChangesOrOptions<T, Given>,
    more?: More<T>[number],
    ...rest: Refused<T>
  ): Plain<T>;
}

/** The forms of `createPlain`. */
export interface CreatePlain {
  /** Makes a request body. Name its type with a class, a token or a type argument, then give any overrides. */
  <T = never>(
    this: never,
    typeOrOverrides?: NamedType<T> | Changes<T>,
    overrides?: Changes<T>,
    ...more: More<T>
  ): Plain<T>;
  /** Makes a valid input for a schema. It is JSON wherever the schema takes JSON. */
  <Input, Output>(
    schema: SchemaSource<Input, Output>,
    overrides?: Changes<Input>,
    ...more: More<Input>
  ): Input;
  /**
   * Makes a JSON request body that is valid after `JSON.stringify`, `plainToInstance` and validation.
   *
   * @example
   * await request(server).post('/users').send(EntityGenerator.createPlain(CreateUserDto)).expect(201);
   */
  <T, _Inferred>(type: TypeSource<T>, overrides?: Changes<T>, ...more: More<T>): Plain<T>;
  /** Makes a JSON request body for `T`. It needs the transform. */
  <T = never>(overrides?: StatedChanges<T>, ...more: More<T>): Plain<NoInfer<T>>;
  /** The same, with both a type argument and a class. */
  <T>(type: TypeSource<T>, overrides?: Changes<T>, ...more: More<T>): Plain<T>;
}

/** The forms of `violations`. */
export interface Violations {
  /** For each check of a schema, an input that breaks it and is valid at every other path. */
  <Input, _Output>(schema: SchemaSource<Input, _Output>, options?: GeneratorOptions): Violation<Input>[];
  /**
   * For each constraint, nested ones too, an entity that breaks it and is valid at every other path.
   *
   * @example
   * test.each(EntityGenerator.violations(User))('refuses $constraint at $path', ({ entity }) => { ... });
   */
  <T>(type: TypeSource<T>, options?: GeneratorOptions): Violation<T>[];
  /** The same for `T`. It needs the transform. */
  <T = never>(options?: GeneratorOptions): Violation<NoInfer<T>>[];
}

/** The forms of `boundaries`. */
export interface Boundaries {
  /** Valid inputs for a schema, each with one boundary value. */
  <Input, _Output>(schema: SchemaSource<Input, _Output>, options?: GeneratorOptions): Boundary<Input>[];
  /**
   * Valid entities, each with one boundary value: shortest, longest, least, greatest, null, every enum member.
   *
   * @example
   * test.each(EntityGenerator.boundaries(User))('saves the $label $path', ({ entity }) => { ... });
   */
  <T>(type: TypeSource<T>, options?: GeneratorOptions): Boundary<T>[];
  /** The same for `T`. It needs the transform. */
  <T = never>(options?: GeneratorOptions): Boundary<NoInfer<T>>[];
}

/** The forms of `explain`. */
export interface Explain {
  /** Describes each property of a schema's input, its checks, and why it gets its value. */
  (schema: SchemaSource<unknown, unknown>, options?: GeneratorOptions): string;
  /** Describes each property's type and constraints, where they came from, and why it gets its value or none. */
  <T>(type: TypeSource<T>, options?: GeneratorOptions): string;
  /** The same for `T`. It needs the transform. */
  <_T>(options?: GeneratorOptions): string;
}

/** The forms of `createFromTable`. */
export interface CreateFromTable {
  /** Makes a parsed value for each row of a table. The cells apply to the schema's input. */
  <_Input, Output>(
    schema: SchemaSource<_Input, Output>,
    text: string | Uint8Array | ArrayBuffer,
    options?: GeneratorOptions,
  ): Output[];
  /**
   * Makes one entity for each row of a table: CSV, Markdown, Gherkin or the like, as text or bytes. The rest is generated.
   *
   * @example
   * EntityGenerator.createFromTable(User, 'name | age \n Ann | 31');
   */
  <T>(type: TypeSource<T>, text: string | Uint8Array | ArrayBuffer, options?: GeneratorOptions): T[];
  /** The same for `T`. It needs the transform. */
  <T = never>(text: string | Uint8Array | ArrayBuffer, options?: GeneratorOptions): NoInfer<T>[];
}
