/** The switch lives on the global object, so it can be turned on without loading the library, or after loading it. */
interface StrictSwitch {
  isOn: boolean;
  readonly listeners: (() => void)[];
}

export const strictSwitch: StrictSwitch = ((globalThis as Record<symbol, StrictSwitch | undefined>)[
  Symbol.for('entity-generator.strict')
] ??= { isOn: false, listeners: [] });
