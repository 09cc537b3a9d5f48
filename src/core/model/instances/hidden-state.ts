import { cached } from '../../support/cache';
import { type Class, classOf, lineage } from '../../support/class';
import { classSource, sourceText } from '../../support/class-source';
import { classTypeOf } from '../resolve-type';
import type { Row } from '../row';

/** A #private member, as it is written or as compilers rewrite it, or an entry of a WeakMap. */
const USES = /\.#|PrivateField|private_field|__private[GS]et|\.get\(this\)/;
const HIDDEN = String.raw`(?:\.#[\w$]+|(?:PrivateFieldGet|private_field_get|__privateGet|\.get)\(this[^()]*\))`;
const ASSIGNED = String.raw`\s*(?:\+\+|--|(?:[-+*/%&|^?]+|<<|>>+)?=(?![=>]))`;
const READING =
  'slice|concat|join|map|filter|some|every|find|includes|reduce|at|has|get(?:[A-Z]\\w*)?|to[A-Z]\\w*|is[A-Z]\\w*|equals|valueOf|trim|split|replace|startsWith|endsWith';
/** An assignment to it or within it, or a call on it that is not known only to read. */
const CHANGES = new RegExp(
  String.raw`${HIDDEN}(?:\.[\w$]+|\[[^\]]*\])*(?:${ASSIGNED}|\.(?!(?:${READING})\()[\w$]+\()|(?:\+\+|--|delete )\s*this\.#|PrivateFieldSet|private_field_(?:set|update)|__private(?:Set|Wrapper)|\.set\(this,`,
);

/** What a class's source text shows of state that only its own code can reach. */
export interface HiddenState {
  readonly isPresent: boolean;
  /** Something other than the constructor changes it. */
  readonly isMutable: boolean;
  /** Some method uses it, and not only accessors. */
  readonly hasMethods: boolean;
  /** The getters, and the methods that do nothing but return a value, through which it can be seen. */
  readonly views: ReadonlyMap<string, PropertyDescriptor>;
}

const states = new WeakMap<Class, HiddenState>();

export function hiddenStateOf(type: Class<object>): HiddenState {
  return cached(states, type, () => {
    const classes = lineage(type).filter((each) => USES.test(sourceText(each)));
    const members = classes.flatMap(({ prototype }) =>
      Object.entries(Object.getOwnPropertyDescriptors(prototype)),
    );
    const uses = (code: unknown): code is Class => typeof code === 'function' && USES.test(sourceText(code));
    const methods = members.filter(([name, { value }]) => name !== 'constructor' && uses(value));
    // eslint-disable-next-line @typescript-eslint/unbound-method -- only its text is read
    const getters = members.filter(([, { get }]) => uses(get));
    return {
      isPresent: classes.length > 0,
      isMutable: classes.some((each) => CHANGES.test(outsideConstructor(each))),
      hasMethods: methods.length > 0,
      views: new Map([
        ...getters,
        ...methods.filter(([, { value }]) => onlyReturns(sourceText(value as Class))),
      ]),
    };
  });
}

function outsideConstructor(type: Class): string {
  const { start = 0, end = 0 } = classSource(type).constructorFunction ?? {};
  return sourceText(type).slice(0, start) + sourceText(type).slice(end);
}

function onlyReturns(method: string): boolean {
  return (
    /^[\w$]+\(\)\s*\{\s*return\b[^;]*;?\s*\}$/.test(method) &&
    !CHANGES.test(method) &&
    !/this\.#?[\w$]+\(/.test(method)
  );
}

/** Whether a field holds one of the instance's own methods: an arrow function of its class, or a bound one. */
export function isBoundMethod(value: unknown, instance: object): value is Class {
  if (typeof value !== 'function' || value.prototype !== undefined) return false;
  const type = classOf(instance);
  return (
    type !== undefined &&
    (value.name.startsWith('bound ')
      ? value.name.slice(6) in type.prototype
      : lineage(type).some((each) => sourceText(each).includes(sourceText(value))))
  );
}

export function hasBoundMethods(instance: object): boolean {
  for (const name in instance) {
    const value = (instance as Row)[name];
    if (typeof value === 'function' && isBoundMethod(value, instance))
      return classTypeOf(instance) !== undefined;
  }
  return false;
}
