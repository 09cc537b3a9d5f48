import type { ObjectType, TypeModel } from '../../model/type-model';
import type { Plan, PropertyPlan } from '../plan';
import { UniqueCheck } from './unique-check';

/** What planning found out about one object, as filling needs it. */
export class ObjectLayout {
  readonly model: TypeModel;
  readonly propertiesByName: ReadonlyMap<string, PropertyPlan>;
  readonly uniqueChecks: readonly UniqueCheck[];
  /** The checks that concern one property alone. */
  readonly ownChecks: ReadonlyMap<PropertyPlan, UniqueCheck>;
  /** Relations that have a property for their join column. */
  readonly joined: readonly PropertyPlan[];
  readonly hasRules: boolean;
  /** Something about it must be checked once it is filled. */
  readonly isWatched: boolean;

  constructor(
    readonly type: ObjectType,
    readonly properties: readonly PropertyPlan[],
    readonly level: number,
    /** For constructor parameters that fill no property. They take no steps of the counter from the others. */
    readonly otherArguments: readonly (Plan | undefined)[],
  ) {
    this.model = type.model();
    this.propertiesByName = new Map(properties.map((property) => [property.name, property]));
    const named = (name: string): PropertyPlan => this.propertiesByName.get(name)!;
    this.uniqueChecks = this.model.uniqueGroups.map(
      (group) => new UniqueCheck(group, group.properties.map(named)),
    );
    const single = this.uniqueChecks.filter(({ group }) => group.properties.length === 1 && !group.paths);
    this.ownChecks = new Map(single.map((check) => [check.properties[0]!, check]));
    this.joined = properties.filter(({ model }) => model.relation?.joins.some((join) => join.property));
    this.hasRules = properties.some(({ rule }) => rule !== undefined);
    this.isWatched = this.uniqueChecks.length > 0 || properties.some(({ watched }) => watched);
  }
}
