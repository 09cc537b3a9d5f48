import type { PropertyModel } from '../../model/type-model';
import { cached } from '../../support/cache';
import type { PropertyPlan } from '../plan';
import { LeafPlan } from '../plans/leaf-plan';
import { type Ancestor, answersFor, asking, passUp, type Questions } from './ancestry';

/** Where required properties form cycles, each path has plans of its own, and keeping them all would cost memory. */
const MOST_VARIANTS = 4;
const ANY_LEVEL = 0;

interface Variant {
  readonly plan: PropertyPlan;
  readonly asked: Questions;
  readonly answers: readonly unknown[];
}

/** Plans a property once for all the paths on which it would be planned alike. */
export class SharedPlans {
  private readonly variants = new Map<PropertyModel, Variant[][]>();

  planOf(property: PropertyModel, holder: Ancestor, plan: () => PropertyPlan): PropertyPlan {
    const { level, link } = holder;
    // The root is planned once anyway, and a way back depends on the way here.
    if (level === 1 || link.inverse === property.name) return asking(holder, plan).result;
    const byLevel = cached(this.variants, property, () => []);
    const leaf = byLevel[ANY_LEVEL]?.[0];
    if (leaf) return leaf.plan;
    const known = byLevel[level]?.find(({ asked, answers }) => areSame(answers, answersFor(asked, holder)));
    if (known) return (passUp(known.asked, holder), known.plan);
    const { result, asked } = asking(holder, plan);
    const isLeaf = result.plan instanceof LeafPlan;
    const variants = (byLevel[isLeaf ? ANY_LEVEL : level] ??= []);
    variants.unshift({ plan: result, asked, answers: answersFor(asked, holder) });
    variants.length = Math.min(variants.length, MOST_VARIANTS);
    return result;
  }
}

function areSame(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((each, index) => each === other[index]);
}
