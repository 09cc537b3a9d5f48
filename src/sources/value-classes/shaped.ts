/** A class of some library, whose static members are looked at to tell which. */
export interface Shaped {
  (value: unknown): object;
  new (value: unknown): object;
  readonly prototype: Readonly<Record<string | symbol, unknown>>;
  readonly [member: string]: unknown;
}

/** Calls a method that the shape has shown to be there. */
export function call<Result = object>(target: object, method: string, ...args: unknown[]): Result {
  return (target as Record<string, (...args: unknown[]) => Result>)[method]!(...args);
}

export function asText(value: object): string {
  return call<string>(value, 'toString');
}
