import type { Caller } from '../../../core/generate/call/call-context';
import { partsOfFactory } from '../../../core/generate/call/factory-callers';
import { isSkipped, supplyFor, supplyForProperty } from '../../../core/generate/options/find-type-rule';
import type { Settings } from '../../../core/generate/options/settings';
import { GENERATED, isRule } from '../../../core/generate/overrides/apply-override';
import { Delegate } from '../../../core/generate/overrides/delegate';
import { ExactValue } from '../../../core/generate/overrides/exact';
import { layerOverrides } from '../../../core/generate/overrides/layer-overrides';
import { modelOf } from '../../../core/model/root-type';
import type { Rule } from '../../../core/model/rule';
import type { ObjectType, PropertyModel, TypeRef } from '../../../core/model/type-model';
import { membersOf } from '../../../core/model/type-queries';
import { cached } from '../../../core/support/cache';
import { isObject, isPlainObject } from '../../../core/support/guards';
import { readProperty } from '../../../core/support/properties';
import type { Path } from '../../schema/table-mapping';

interface Supplied {
  readonly given: unknown;
}

const NOT_SUPPLIED: Supplied = { given: GENERATED };

/** What the caller says of a table's objects: by property and type rules, a factory's rules and overrides, in rising precedence. */
export class RowRules {
  /** A type rule is a function, so what it gives shows only in each object. */
  readonly isDynamic: boolean;
  private readonly given: unknown;
  /** What the property rules give, by path, since each row asks again. */
  private readonly supplied: Map<string, Supplied> = new Map<string, Supplied>();
  readonly settings: Settings;

  constructor(
    private readonly type: TypeRef,
    { settings, base }: Pick<Caller, 'settings' | 'base'>,
    overrides: unknown,
  ) {
    const supplied = supplyFor(settings.typeRules, type)?.given;
    const layers = [supplied, base?.overrides, overrides].flatMap((each) => layersIn(each, settings));
    this.settings = settings;
    this.isDynamic = typeof supplied === 'function';
    this.given = layers.filter(isPlainObject).reduce<unknown>(layerOverrides, GENERATED);
  }

  /** What is given at a path, or GENERATED where nothing is. */
  at(path: Path | undefined): unknown {
    let given = path ? this.given : GENERATED;
    for (const name of path ?? []) {
      if (given instanceof ExactValue) given = isObject(given.value) ? { ...given.value } : given.value;
      if (isPlainObject(given)) given = Object.hasOwn(given, name) ? given[name] : GENERATED;
      else if (isObject(given) && !Delegate.from(given)) given = readProperty(given, name);
    }
    return given === GENERATED && path ? this.suppliedAt(path) : given;
  }

  private suppliedAt(path: Path): unknown {
    const found = this.settings.typeRules.length > 0 ? this.find(path) : undefined;
    if (!found) return GENERATED;
    const ask = (): Supplied =>
      supplyForProperty(this.settings, found.holder, found.property) ?? NOT_SUPPLIED;
    return cached(this.supplied, path.join('\0'), ask).given;
  }

  gives(path: Path | undefined): boolean {
    return this.at(path) !== GENERATED;
  }

  /** The rules for the objects' own properties, by name. */
  functions(): [string, Rule][] {
    const all = isPlainObject(this.given) ? Object.entries(this.given) : [];
    return all.filter((entry): entry is [string, Rule] => isRule(entry[1]));
  }

  skips(path: Path | undefined): boolean {
    const found = path && this.settings.typeRules.length > 0 ? this.find(path) : undefined;
    return found !== undefined && isSkipped(this.settings.typeRules, found.holder, found.property);
  }

  propertyAt(path: Path | undefined): PropertyModel | undefined {
    return path && this.find(path)?.property;
  }

  private find(
    path: Path,
    type: TypeRef = this.type,
    depth: number = 0,
  ): { holder: ObjectType; property: PropertyModel } | undefined {
    const holder = membersOf(type).find((each) => each.kind === 'object');
    const property = holder && modelOf(holder).propertiesByName.get(path[depth]!);
    return (
      property &&
      (depth === path.length - 1 ? { holder, property } : this.find(path, property.type, depth + 1))
    );
  }
}

function layersIn(given: unknown, settings: Settings): unknown[] {
  const delegate = Delegate.from(given);
  return delegate
    ? [partsOfFactory(delegate.factory)!.callerWithin(settings).base?.overrides, delegate.overrides]
    : [given];
}
