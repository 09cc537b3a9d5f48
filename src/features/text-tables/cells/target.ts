import type { PathSegment } from '../../../core/errors/path';
import { type Constraint, forItems, type Groups } from '../../../core/model/constraints/constraint';
import { type ObjectType, type TypeRef, UNKNOWN } from '../../../core/model/type-model';
import { itemTypeOf } from '../../../core/model/type-queries';
import { cached } from '../../../core/support/cache';
import { chooseTypes } from '../../../core/values/choose-types';

/** One declaration of a place. A property that several members of a union share has one from each. */
interface Declaration {
  readonly type: TypeRef;
  readonly constraints: readonly Constraint[];
  readonly eachNested?: boolean;
}

/** The options that decide which properties and constraints a type has. */
export interface Reading {
  readonly groups: Groups;
  readonly strict: boolean;
}

/** A place that a cell can fill, with the types that would be generated there. */
export class Target {
  private readonly parts: Map<PathSegment, Target> = new Map<PathSegment, Target>();

  private constructor(
    readonly types: readonly TypeRef[],
    readonly constraints: readonly Constraint[],
    readonly reading: Reading,
  ) {}

  static of(declarations: readonly Declaration[], reading: Reading): Target {
    return new Target(
      declarations.flatMap(({ type, constraints, eachNested }) => chooseTypes(type, constraints, eachNested)),
      declarations.flatMap(({ constraints }) => constraints),
      reading,
    );
  }

  has(...kinds: TypeRef['kind'][]): boolean {
    return this.types.some(({ kind }) => kinds.includes(kind));
  }

  get isVague(): boolean {
    return this.has('unknown', 'unsupported');
  }

  get isList(): boolean {
    return this.has('array', 'set', 'tuple');
  }

  only(types: readonly TypeRef[]): Target {
    return new Target(types, this.constraints, this.reading);
  }

  /** The item at a position, or the property or entry of that exact name. */
  part(segment: PathSegment): Target {
    return cached(this.parts, segment, () =>
      Target.of(
        this.types.flatMap((type) => this.declarations(type, segment)),
        this.reading,
      ),
    );
  }

  private declarations(type: TypeRef, segment: PathSegment): Declaration[] {
    if (type.kind === 'unknown' || type.kind === 'unsupported') return [{ type: UNKNOWN, constraints: [] }];
    const constraints = forItems(this.constraints);
    if (typeof segment === 'number') {
      const item = itemTypeOf(type, segment) ?? (type.kind === 'tuple' ? UNKNOWN : undefined);
      return item ? [{ type: item, constraints }] : [];
    }
    // `each` opens a Map, but not a plain object.
    if ('key' in type) return [{ type: type.value, constraints: type.kind === 'map' ? constraints : [] }];
    return type.kind === 'object' ? this.property(type, segment) : [];
  }

  private property({ tag, model }: ObjectType, name: string): Declaration[] {
    if (tag?.property === name) return [{ type: { kind: 'literals', values: [tag.value] }, constraints: [] }];
    const property = model(this.reading.strict).propertiesByName.get(name);
    if (!property) return [];
    const { binding, nested } = property.constraints(this.reading.groups);
    return [{ type: property.type, constraints: binding, eachNested: nested?.each }];
  }
}
