import { EntityGeneratorError } from '../../core/errors/errors';
import { formatPath, type PathSegment } from '../../core/errors/path';
import { countOf, showThrown } from '../../core/errors/show';
import type { PendingSave, PendingSaves } from '../../core/generate/context/pending-saves';
import { classOf, lineage } from '../../core/support/class';
import { isArray, isMap, isObject, isSet } from '../../core/support/guards';
import { readProperty } from '../../core/support/properties';

type HeldPart = readonly [key: unknown, value: unknown];

/** Saves the entities of one call, one at a time, each after those within it. */
export class Saving {
  /** What stands in the place of each object that has been reached. */
  private readonly reached: Map<unknown, { readonly value: unknown }> = new Map();
  private saved: number = 0;

  constructor(
    private readonly pending: PendingSaves,
    private readonly rootName: string,
  ) {}

  /** Resolves to what each entity's own `save` returned. In a batch, a failure's path starts with the position. */
  async all(entities: readonly unknown[], isBatch: boolean): Promise<unknown[]> {
    const results: unknown[] = [];
    for (const [position, entity] of entities.entries()) {
      const path = isBatch ? [position] : [];
      this.reached.set(entity, { value: entity });
      if (this.pending.inner.size > 0) await this.saveWithin(entity, entity, path);
      results.push(await this.run(this.pending.roots[position]!, entity, path));
    }
    return results;
  }

  /** `made` is the value as it was generated, and `final` is what a schema has made of it. */
  private async saveWithin(made: unknown, final: unknown, path: readonly PathSegment[]): Promise<void> {
    const { inner, inputs } = this.pending;
    for (const [key, part] of partsOf(inputs.get(made) ?? made, (each) => inner.has(each))) {
      if (!isObject(part)) continue;
      const current = (isObject(final) ? partAt(final, key, part) : undefined) ?? part;
      const at = [...path, typeof key === 'string' || typeof key === 'number' ? key : String(key)];
      const { value } = this.reached.get(part) ?? (await this.visit(part, current, at));
      if (value !== current && value !== part && isObject(final)) replace(final, key, current, value);
    }
  }

  /** If the entity's `save` returns nothing, the entity itself stays in its place. */
  private async visit(
    made: object,
    final: unknown,
    path: readonly PathSegment[],
  ): Promise<{ value: unknown }> {
    const own = this.pending.inner.get(made);
    const result = { value: final };
    this.reached.set(made, result);
    await this.saveWithin(made, final, path);
    if (own) result.value = (await this.run(own, final, path)) ?? final;
    return result;
  }

  private async run(
    { name, save }: PendingSave,
    entity: unknown,
    segments: readonly PathSegment[],
  ): Promise<unknown> {
    try {
      const value: unknown = await save(entity);
      this.saved++;
      return value;
    } catch (cause) {
      const path = formatPath(this.rootName, segments);
      const before = this.saved === 0 ? 'Nothing was' : `${countOf(this.saved, 'other')} had been`;
      throw new EntityGeneratorError(
        'SAVE_FAILED',
        `Cannot save ${path}: the save of the factory for ${name} threw ${showThrown(cause)}.\n` +
          `${before} saved before it. Override the values that it refuses, or correct the save.`,
        { path, cause },
      );
    }
  }
}

/**
 * A getter may give a new object each time, so its value counts only if `isSought`, or is a list that holds such values.
 * One with a setter is not read at all, as that may load a lazy relation.
 */
function partsOf(value: unknown, isSought: (part: unknown) => boolean): HeldPart[] {
  if (!isObject(value) || ArrayBuffer.isView(value)) return [];
  if (isMap(value)) return [...value];
  if (isArray(value) || isSet(value)) return [...[...value].entries()];
  const type = classOf(value);
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).map(([name, each]): HeldPart => [
    name,
    each.value,
  ]);
  const handedOut = (type ? lineage(type) : [])
    .flatMap(({ prototype }) => Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    .filter(([, each]) => each.get && !each.set)
    .map(([name]): HeldPart => [name, readProperty(value, name)]);
  return [...fields, ...handedOut.filter(([, part]) => [part].flat().some(isSought))];
}

function partAt(holder: object, key: unknown, made: object): unknown {
  if (isSet(holder)) return holder.has(made) ? made : undefined;
  return isMap(holder) ? holder.get(key) : readProperty(holder, String(key));
}

/** A read-only property keeps the entity that was saved. */
function replace(holder: object, key: unknown, old: unknown, saved: unknown): void {
  if (isMap(holder)) holder.set(key, saved);
  else if (!isSet(holder)) Reflect.set(holder, String(key), saved);
  else if (holder.delete(old)) holder.add(saved);
}
