/** The packages that would be most of a browser bundle. Each function loads one, for its user to give a type. */
export interface LargePackages {
  readonly faker: () => unknown;
  readonly fakerLocales: () => unknown;
  readonly phoneTables: () => unknown;
  /** The index of class-validator, which has phone tables too. */
  readonly allValidators: () => unknown;
}

let supplied: LargePackages | undefined;

/** A bundler takes in whatever could be required, so the code that uses these packages must not name them. */
export function useLargePackages(packages: LargePackages): void {
  supplied = packages;
}

/** Undefined where only `entity-generator/light` was imported. */
export function largePackages(): LargePackages | undefined {
  return supplied;
}
