/** It lives on the global object, so that turning it on need not load the library, and works before or after that. */
interface StrictSwitch {
  isOn: boolean;
  readonly listeners: (() => void)[];
}

export const strictSwitch: StrictSwitch = ((globalThis as Record<symbol, StrictSwitch | undefined>)[
  Symbol.for('entity-generator.strict')
] ??= { isOn: false, listeners: [] });
