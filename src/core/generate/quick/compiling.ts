/** Compiling costs about as much as making this many entities. */
const USES_BEFORE_COMPILING = 64;

let forced: 'on' | 'off' | undefined;
let compiled = 0;
let mayCompile = true;

/** For our own tests: `'on'` compiles every quick path at its first use, and `'off'` takes none. */
export function forceQuickPath(mode: typeof forced): void {
  forced = mode;
}

export function isQuickPathOff(): boolean {
  return forced === 'off';
}

/**
 * The function that `source` spells out, with `scope` as its constants. This is the only place where the library
 * generates code at run time. Undefined where that is forbidden.
 */
export function compile<Made>(scope: Readonly<Record<string, unknown>>, source: string): Made | undefined {
  if (!mayCompile) return undefined;
  // The number keeps the engine from taking two classes with the same properties for one.
  const body = `"use strict"; /* ${compiled++} */ return ${source};`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see above
    return (new Function(...Object.keys(scope), body) as (...parts: unknown[]) => Made)(
      ...Object.values(scope),
    );
  } catch {
    mayCompile = false;
    return undefined;
  }
}

/** Something that is made when it is first wanted, and again in compiled form once it is used often. */
export class CompiledOnUse<Made> {
  private usesLeft: number = forced === 'on' ? -1 : USES_BEFORE_COMPILING;
  private plain: Made | undefined;
  private compiled: Made | undefined;

  constructor(private readonly make: (isCompiled: boolean) => Made) {}

  /** `uses` is how often the caller is about to use it. */
  get(uses: number): Made {
    if (this.compiled !== undefined) return this.compiled;
    return (this.usesLeft -= uses) < 0
      ? (this.compiled = this.make(true))
      : (this.plain ??= this.make(false));
  }
}
