import { cached, once } from '../../support/cache';
import { Requirements } from '../constraints/requirements';
import { oppositesOf } from './opposites';
import { keyOfNodes, type SchemaKind, schemaKindOf, type SchemaNode } from './schema-node';
import { USUAL_KINDS, Variant } from './variant';

/** Choices multiply. Once there are this many variants, each further choice takes its first option that works. */
const WIDTH = 64;
const MAX_WAYS_TO_DENY = 4;
const MAX_STEPS = 20_000;
/** How far into required properties a contradiction is looked for. */
const MAX_LOOKAHEAD_DEPTH = 3;

type OpenPoint = { readonly options: readonly SchemaNode[] } | { readonly denied: SchemaNode };

/** Resolves the choices and denials in schemas, and drops the combinations that plainly have no value. */
export class VariantSearch {
  private readonly possible: Map<string, boolean> = new Map<string, boolean>();
  private steps: number = 0;
  private depth: number = 0;

  /** The ways to fit all these schemas at once. */
  variantsOf(nodes: readonly SchemaNode[]): Variant[] {
    this.steps = 0;
    return this.search(nodes, WIDTH);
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

  private decide(variant: Variant, [decision, ...later]: readonly OpenPoint[], width: number): Variant[] {
    // What is left undecided is still put to the schema's own validator.
    if (decision === undefined || this.steps > MAX_STEPS) return [variant];
    const isDenial = 'denied' in decision;
    if (isDenial && this.kindsOf(variant.with([decision.denied])).length === 0)
      return this.decide(variant, later, width);

    const options = isDenial ? oppositesOf(decision.denied, variant) : decision.options;
    const wanted = isDenial ? Math.min(width, MAX_WAYS_TO_DENY) : width > 1 ? options.length : 1;
    const found: Variant[][] = [];
    // No option is worth trying if a later decision fails whichever is taken.
    const isHopeless = once(() => later.some((each) => this.decide(variant, [each], 1).length === 0));
    for (const [index, option] of options.entries()) {
      if (found.length === wanted) break;
      this.steps++;
      const next = variant.with([option], option.facts().isFallback || (isDenial && found.length > 0));
      if (this.kindsOf(next).length === 0) continue;
      // What the earlier options have not used of the width goes to the later ones.
      const left = width - found.reduce((total, { length }) => total + length, 0);
      const share = Math.max(1, Math.floor(left / Math.min(wanted - found.length, options.length - index)));
      const variants = this.decide(next, [...decisionsIn(next, variant.nodes.length), ...later], share);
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
function decisionsIn({ facts }: Variant, start: number): OpenPoint[] {
  const added = facts.slice(start);
  return [
    ...added.flatMap(({ choices = [] }) => choices.map((options) => ({ options }))),
    ...added.flatMap(({ not = [] }) => not.map((denied) => ({ denied }))),
  ];
}
