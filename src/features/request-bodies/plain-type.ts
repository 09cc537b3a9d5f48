import type { Callable } from '../../core/generate/override-types';

type PlainMembers<T> = {
  -readonly [Name in keyof T as T[Name] extends Callable ? never : Name]: Plain<T[Name]>;
};

/** `T` as JSON data. A property that `@Expose` renames is found under its new name, with the type `unknown`. */
export type Plain<T> = unknown extends T
  ? unknown
  : T extends Date | bigint | ArrayBufferView | { toJSON(): string }
    ? string
    : T extends ReadonlyMap<unknown, infer Value>
      ? Record<string, Plain<Value>>
      : T extends ReadonlySet<infer Item>
        ? Plain<Item>[]
        : T extends readonly unknown[]
          ? { -readonly [Index in keyof T]: Plain<T[Index]> }
          : T extends string | number | boolean | null | undefined
            ? T
            : PlainMembers<T> & Record<string, unknown>;
