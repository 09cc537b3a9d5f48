import { Requirements } from '../../model/constraints/requirements';
import type { ObjectType, PropertyModel, TypeModel, TypeRef, UnionType } from '../../model/type-model';
import { unlessThrown } from '../../support/attempt';
import { once } from '../../support/cache';
import { NONE } from '../../values/value-generator';
import { MAX_WRAPPING_DEPTH } from '../limits';
import { supplyFor } from '../options/find-type-rule';
import type { Settings } from '../options/settings';
import { absenceIn, strictForm } from './strict-types';

/** The levels of objects in the smallest value of a type. It is infinite where there is no such value without a cycle. */
export class Heights {
  private readonly known = new Map<TypeModel, number>();

  /** The same, but a list that may not be empty is as high as its items. */
  readonly withItems: () => Heights = once(() => new Heights(this.settings, true));

  constructor(
    private readonly settings: Settings,
    private readonly countsItems: boolean = false,
  ) {}

  of(type: TypeRef): number {
    const fresh: TypeModel[] = [];
    const lookUp = (object: ObjectType): number => {
      const model = unlessThrown(() => object.model(true));
      if (model && !this.known.has(model)) fresh.push((this.known.set(model, Infinity), model));
      return model ? this.known.get(model)! : Infinity;
    };
    this.measure(type, lookUp, 0);
    // Each round can only lower a height, so this ends.
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const model of fresh) {
        const parts = model.properties.filter((each) => this.isRequired(each));
        const height = 1 + Math.max(0, ...parts.map((each) => this.measure(each.type, lookUp, 0)));
        hasChanged ||= height < this.known.get(model)!;
        this.known.set(model, height);
      }
      // Types are found from the top down, and heights are passed up.
      fresh.reverse();
    }
    return this.measure(type, lookUp, 0);
  }

  private isRequired(property: PropertyModel): boolean {
    const { optional, nullable, hidden, skip, access, isTypeCertain } = property;
    if (optional || nullable || hidden || skip || access === 'getter') return false;
    return isTypeCertain || property.constraints(this.settings.groups).conditions.length === 0;
  }

  private measure(declared: TypeRef, lookUp: (object: ObjectType) => number, wrapping: number): number {
    if (wrapping > MAX_WRAPPING_DEPTH) return Infinity;
    // A rule for an ordinary object may only adjust what is generated.
    const isSupplied =
      (declared.kind !== 'object' || declared.obstacle) && supplyFor(this.settings.typeRules, declared);
    if (absenceIn(declared) !== NONE || isSupplied) return 0;
    const type = strictForm(declared, this.settings);
    const inner = (part: TypeRef): number => this.measure(part, lookUp, wrapping + 1);
    switch (type.kind) {
      case 'object':
        return type.valueClass ? 0 : lookUp(type);
      case 'union':
        return Math.min(...measuredMembers(type).map(inner));
      case 'tuple':
        return Math.max(0, ...type.items.map(inner));
      case 'array':
      case 'set':
      case 'record':
      case 'map':
        return this.countsItems && new Requirements(type.constraints ?? []).size.min > 0
          ? inner('item' in type ? type.item : type.value)
          : 0;
      case 'made':
        return inner(type.from);
      default:
        return type.kind === 'unsupported' ? Infinity : 0;
    }
  }
}

/** Fallbacks that hold objects are passed over. A recursive schema has a great many, and they are seldom the smallest. */
function measuredMembers({ members }: UnionType): readonly TypeRef[] {
  if (members.every(({ isFallback }) => isFallback)) return members;
  return members.filter(({ isFallback, kind }) => !isFallback || (kind !== 'object' && kind !== 'tuple'));
}
