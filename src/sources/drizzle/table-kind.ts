import { isObject } from '../../core/support/guards';

/** How Drizzle's classes for one dialect begin their names. */
export type DrizzleDialect = 'Pg' | 'MySql' | 'SQLite';

/** Drizzle exports this as `entityKind`, and tells its own objects by it, whichever copy of it made them. */
const ENTITY_KIND = Symbol.for('drizzle:entityKind');

/** The name of the Drizzle class of an object, or else an empty text. */
export function entityKindOf(value: unknown): string {
  const type: unknown = isObject(value) && (Object.getPrototypeOf(value) as object | null)?.constructor;
  return typeof type === 'function' && ENTITY_KIND in type ? String(type[ENTITY_KIND]) : '';
}

/** Undefined for anything but a Drizzle table. */
export function tableKindOf(value: unknown): DrizzleDialect | undefined {
  return /^(Pg|MySql|SQLite)Table$/.exec(entityKindOf(value))?.[1] as DrizzleDialect | undefined;
}
