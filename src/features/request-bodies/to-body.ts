import type { PathSegment } from '../../core/errors/path';
import { GenerationFailure } from '../../core/errors/generation-failure';
import { classTypeOf, factsOf, valueClassOf } from '../../core/model/resolve-type';
import { type Deserializer, firstOf } from '../../core/model/source';
import { type Class, classOf } from '../../core/support/class';
import { isArray, isDate, isMap, isObject, isPlainObject, isSet } from '../../core/support/guards';
import { probeClass } from '../../core/support/instance-probe';
import { define, jsonOf, readProperty } from '../../core/support/properties';

/** One property of an instance, and where it stands in the body. */
export interface BodyField {
  readonly path: readonly PathSegment[];
  readonly convert: ReturnType<Deserializer['converterOf']>;
  readonly value: unknown;
  readonly holder: Record<string, unknown>;
  /** Undefined where it would not be read. */
  readonly key: string | undefined;
  readonly needsExposing: boolean;
  /** The value written the other way: through `toJSON` if that was not used, and otherwise without it. */
  readonly otherForm: () => unknown;
}

export interface BodyRequest {
  readonly options: object | undefined;
  readonly isOverridden: (path: readonly PathSegment[]) => boolean;
}

export function deserializerOf(type: Class<object>): Deserializer {
  return firstOf(factsOf(type), 'deserializer')!;
}

/** Writes an entity as the JSON data from which it would be read. */
export class BodyWriter {
  readonly fields: BodyField[] = [];
  private readonly open: Set<object> = new Set<object>();

  constructor(
    private readonly request: BodyRequest,
    private readonly isOtherForm: boolean = false,
  ) {}

  write(value: unknown, path: readonly PathSegment[], tagOf?: (type: Class) => object | undefined): unknown {
    if (typeof value === 'bigint') return String(value);
    if (typeof value === 'number') return Number.isFinite(value) ? value : null;
    if (typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (!isObject(value)) return value;
    if (isDate(value)) return value.toJSON();
    if (ArrayBuffer.isView(value)) return new TextDecoder().decode(value as unknown as Uint8Array);
    if (this.open.has(value)) {
      const reason = 'it closes a cycle, which JSON cannot hold';
      throw new GenerationFailure({ reason, fix: 'Make a property in the cycle optional' }, [...path]);
    }
    this.open.add(value);
    const json = this.jsonFor(value);
    const written =
      json === value
        ? this.writeParts(value, path, tagOf)
        : isObject(json) && !isDate(json)
          ? this.writeParts(json, path, tagOf)
          : this.write(json, path);
    this.open.delete(value);
    return written;
  }

  /** A class with constraints is read back property by property, so an object from its `toJSON` is the second choice. */
  private jsonFor(value: object): unknown {
    const json = jsonOf(value);
    if (json === value || valueClassOf(value)) return json;
    const isValidated = (classTypeOf(value)?.constraintsByProperty([], false).size ?? 0) > 0;
    const isFirstChoice = !isValidated || !isObject(json);
    return isFirstChoice === this.isOtherForm ? value : json;
  }

  private writeParts(
    value: object,
    path: readonly PathSegment[],
    tagOf?: (type: Class) => object | undefined,
  ): unknown {
    if (isArray(value) || isSet(value))
      return Array.from(value, (item, index) => this.write(item, [...path, index], tagOf) ?? null);
    const type = isMap(value) || isPlainObject(value) ? undefined : classOf(value);
    if (type) return this.writeInstance(value, type, path, tagOf?.(type));
    const body = {};
    for (const [key, item] of isMap(value) ? value : Object.entries(value)) {
      const written = this.write(item, [...path, String(key)], tagOf);
      if (written !== undefined) define(body, String(key), written);
    }
    return body;
  }

  private writeInstance(
    entity: object,
    owner: Class<object>,
    path: readonly PathSegment[],
    tag: object | undefined,
  ): unknown {
    const holder: Record<string, unknown> = { ...tag };
    const [deserializer, type] = [deserializerOf(owner), classTypeOf(entity)];
    const validated = type?.constraintsByProperty([], false) ?? new Map<string, unknown>();
    const { accessors, fields: initial } = probeClass(owner);
    for (const name of new Set([...Object.keys(entity), ...validated.keys()])) {
      const [value, fieldPath] = [readProperty(entity, name), [...path, name]];
      const key =
        accessors.get(name) === 'getter' ? undefined : deserializer.keyOf(name, this.request.options);
      const tagOf = (member: Class): object | undefined => deserializer.tagOf(name, member);
      this.fields.push({
        path: fieldPath,
        convert: deserializer.converterOf(name),
        value,
        holder,
        key,
        needsExposing: deserializer.needsExposing(name, this.request.options),
        otherForm: () => new BodyWriter(this.request, true).write(value, fieldPath, tagOf),
      });
      // `forbidNonWhitelisted` refuses a property with no constraints, so a null or initial value is left out.
      const saysNothing =
        validated.size > 0 && !validated.has(name) && (value === null || value === initial.get(name));
      const pointsBack =
        [value].flat().some((item) => isObject(item) && this.open.has(item)) &&
        type?.model().propertiesByName.get(name)?.relation;
      if (key === undefined || pointsBack || (saysNothing && !this.request.isOverridden(fieldPath))) continue;
      const written = this.write(value, fieldPath, tagOf);
      if (written !== undefined) define(holder, key, written);
    }
    return holder;
  }
}
