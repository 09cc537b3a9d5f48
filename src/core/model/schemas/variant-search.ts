import { cached, once } from '../../support/cache';
import { Requirements } from '../constraints/requirements';
import { checkSchemaNesting } from './limits';
import { oppositesOf } from './opposites';
import { keyOfNodes, type SchemaKind, schemaKindOf, type SchemaNode } from './schema-node';
import { USUAL_KINDS, Variant } from './variant';

/** Choices multiply. Once there are this many variants, each further choice takes its first option that works. */
const WIDTH = 64;
const MAX_WAYS_TO_DENY = 4;
/** How many options are looked at again, in case the width left no room for them. */
const MAX_UNTAKEN = 500;
const MAX_STEPS = 20_000;
/** How far into required properties a contradiction is looked for. */
const MAX_LOOKAHEAD_DEPTH = 3;

/** `level` counts the decisions that led to this one. */
type OpenPoint = ({ readonly options: readonly SchemaNode[] } | { readonly denied: SchemaNode }) & {
  readonly level: number;
};

/** Resolves the choices and denials in schemas, and drops the combinations that plainly have no value. */
export class VariantSearch {
  private readonly possible: Map<string, boolean> = new Map<string, boolean>();
  /** Each denial makes new nodes, so a recursive type only meets itself again if these are kept. */
  private readonly withDenials: Map<string, Variant[]> = new Map<string, Variant[]>();
  private hasDenied: boolean = false;
  private isNarrowed: boolean = false;
  private spareOptions: number = 0;
  private steps: number = 0;
  private depth: number = 0;

  /** The ways to fit all these schemas at once. */
  variantsOf(nodes: readonly SchemaNode[]): Variant[] {
    const key = keyOfNodes(nodes);
    const known = this.withDenials.get(key);
    if (known) return known;
    [this.steps, this.hasDenied, this.isNarrowed] = [0, false, false];
    const found = this.search(nodes, WIDTH);
    if (this.isNarrowed) {
      const start = Variant.of(nodes);
      this.spareOptions = MAX_UNTAKEN;
      this.addUntaken(found, start, decisionsIn(start, 0), []);
    }
    if (this.hasDenied) this.withDenials.set(key, found);
    return found;
  }

  /** A no is certain. A yes only says that no contradiction was seen. */
  isPossible(nodes: readonly SchemaNode[]): boolean {
    if (this.depth >= MAX_LOOKAHEAD_DEPTH) return true;
    if (this.depth === 0 && this.steps > MAX_STEPS) this.steps = 0;
    return cached(this.possible, `${this.depth} ${keyOfNodes(nodes)}`, () => {
      this.depth++;
      try {
        return this.search(nodes, 1).some((variant) => this.kindsOf(variant).length > 0);
      } finally {
        this.depth--;
      }
    });
  }

  /** The kinds of which the variant may have a value. */
  kindsOf(variant: Variant): SchemaKind[] {
    const values = variant.values();
    if (values) return [...new Set(values.map(schemaKindOf))];
    return (variant.kinds ?? USUAL_KINDS).filter((kind) => this.hasValueOf(variant, kind));
  }

  private search(nodes: readonly SchemaNode[], width: number): Variant[] {
    const start = Variant.of(nodes);
    return this.decide(start, decisionsIn(start, 0), width);
  }

  /** Adds a variant for each option that the width left no room for, so that every branch can be reached. */
  private addUntaken(
    found: Variant[],
    variant: Variant,
    own: readonly OpenPoint[],
    others: readonly OpenPoint[],
  ): void {
    for (const point of own) {
      for (const option of 'options' in point ? point.options : []) {
        if (option.facts().isFallback || variant.nodes.includes(option) || this.spareOptions-- <= 0) continue;
        const next = variant.with([option]);
        const added = decisionsIn(next, variant.nodes.length, point.level + 1);
        const rest = [...own.filter((each) => each !== point), ...others];
        if (!found.some(({ nodes }) => nodes.includes(option))) {
          this.steps = 0;
          const variants = this.kindsOf(next).length > 0 ? this.decide(next, [...added, ...rest], 1) : [];
          if (variants.length === 0 || this.steps > MAX_STEPS) continue;
          found.push(...variants);
        }
        this.addUntaken(found, next, added, rest);
      }
    }
  }

  private decide(variant: Variant, [decision, ...later]: readonly OpenPoint[], width: number): Variant[] {
    // What is left undecided is still put to the schema's own validator.
    if (decision === undefined || this.steps > MAX_STEPS) return [variant];
    const isDenial = 'denied' in decision;
    if (isDenial && this.kindsOf(variant.with([decision.denied])).length === 0)
      return this.decide(variant, later, width);

    this.hasDenied ||= isDenial;
    const options = isDenial ? oppositesOf(decision.denied, variant) : decision.options;
    const wanted = isDenial ? Math.min(width, MAX_WAYS_TO_DENY) : width > 1 ? options.length : 1;
    const found: Variant[][] = [];
    // No option is worth trying if a later decision fails whichever is taken.
    const isHopeless = once(() => later.some((each) => this.decide(variant, [each], 1).length === 0));
    for (const [index, option] of options.entries()) {
      if (found.length === wanted) {
        this.isNarrowed ||= !isDenial && this.depth === 0;
        break;
      }
      this.steps++;
      const next = variant.with([option], option.facts().isFallback || (isDenial && found.length > 0));
      if (this.kindsOf(next).length === 0) continue;
      // What the earlier options have not used of the width goes to the later ones.
      const left = width - found.reduce((total, { length }) => total + length, 0);
      const share = Math.max(1, Math.floor(left / Math.min(wanted - found.length, options.length - index)));
      const variants = this.decide(
        next,
        [...decisionsIn(next, variant.nodes.length, decision.level + 1), ...later],
        share,
      );
      if (variants.length > 0) found.push(variants);
      else if (found.length === 0 && isHopeless()) break;
    }
    return found.flat();
  }

  private hasValueOf(variant: Variant, kind: SchemaKind): boolean {
    if (kind === 'null') return variant.allows(null);
    if (kind === 'undefined') return variant.allows(undefined);
    if (kind === 'boolean') return variant.allows(true) || variant.allows(false);
    const { length, size, range, mostDecimalPlaces, fractional } = new Requirements(
      variant.constraintsFor(kind),
    );
    if ([length, size, range].some(({ min, max }) => min > max)) return false;
    if (mostDecimalPlaces === 0 && (fractional || Math.ceil(Number(range.min)) > range.max)) return false;
    if (kind === 'array') {
      const needed = Math.min(size.min, 1 + Math.max(0, ...variant.gather('prefix')));
      const contains = variant.gather('contains').flat();
      if (
        contains.some(
          ({ node, min, max }) => min > Math.min(max, size.max) || (min > 0 && !this.isPossible([node])),
        )
      )
        return false;
      return Array.from({ length: needed }).every((_, index) => this.isPossible(variant.item(index)));
    }
    if (kind !== 'object') return true;
    const required = new Set(variant.required);
    if (required.size > size.max) return false;
    // One schema's own properties are left for the planner, which can say what is wrong with them.
    return isOneSchema(variant) || [...required].every((name) => this.isPossible(variant.property(name)));
  }
}

function isOneSchema({ facts }: Variant): boolean {
  return facts.filter(({ property, required }) => property ?? required).length <= 1;
}

/** The open points of the nodes from `start` on. Choices come first, since they often leave nothing to deny. */
function decisionsIn(variant: Variant, start: number, level: number = 0): OpenPoint[] {
  checkSchemaNesting(level);
  const deniedBy = (facts: Variant['facts']): SchemaNode[] => facts.flatMap(({ not = [] }) => not);
  const added = deniedBy(variant.facts.slice(start));
  // A schema that includes the one that lists it would be denied again and again.
  const earlier = added.length > 0 ? deniedBy(variant.facts.slice(0, start)) : [];
  return [
    ...variant.choices(start).map((options) => ({ options, level })),
    ...added.filter((denied) => !earlier.includes(denied)).map((denied) => ({ denied, level })),
  ];
}
