import { derived, type SchemaFacts, type SchemaNode } from '../../core/model/schemas/schema-node';
import { unlessThrown } from '../../core/support/attempt';
import { isArray, isDate } from '../../core/support/guards';
import type { ZodSchema } from './internals';
import { withLearnedInput } from './learned-input';
import { faultsIn, run } from './parse';
import { refinement } from './refinement';

export interface PipeParts {
  readonly pipe: ZodSchema;
  /** Missing where a function comes first, and takes anything. */
  readonly first?: SchemaNode;
  /** Missing where a function comes last. */
  readonly second?: SchemaNode;
  /** The user's function in between, if there is one that shows. */
  readonly convert?: unknown;
  /** From what the second schema takes to what the first gives. */
  readonly reverse?: (value: unknown) => unknown;
}

const USUAL_TEXTS = ['2000-01-01T00:00:00.000Z', '1'];

/** The forms from which a function most often reads a value. */
const WRITTEN_FORMS: readonly ((value: unknown) => unknown)[] = [
  (value) => value,
  (value) => (isDate(value) ? value.toISOString() : String(value)),
  (value) => JSON.stringify(value),
  (value) => (isDate(value) ? value.toISOString().slice(0, 10) : Number(value)),
  (value) => Number(value),
  (value) => (isArray(value) ? value.join(' ') : [value]),
];

/**
 * The input of one schema that feeds another. The best input fits both. Failing that, it is worked back from a value
 * for the second, or is any value for the first that gets through.
 */
export function pipeFacts({ pipe, first, second, convert, reverse }: PipeParts): SchemaFacts {
  const whole = refinement(
    second ? 'pipe' : 'transform',
    convert,
    (input) => faultsIn(pipe, input),
    USUAL_TEXTS,
  );
  const isUntyped = first ? takesAnything(first) : !second || takesAnything(second);
  const choiceOf = (...options: SchemaNode[]): readonly SchemaNode[] =>
    isUntyped ? withLearnedInput(pipe, options) : options;
  if (second === undefined) {
    const sensible = refinement(
      'transform',
      convert,
      (input) => Number(isNonsense(run(pipe, input)?.value)),
      USUAL_TEXTS,
    );
    const anyInput = derived({ all: first ? [first] : [], isFallback: true });
    return {
      checks: [whole],
      choices: [choiceOf(derived({ all: [anyInput], checks: [sensible] }), anyInput)],
    };
  }
  const inputFor = (value: unknown): unknown => {
    const forms = [...(reverse ? [reverse] : []), ...WRITTEN_FORMS];
    const inputs = forms.map((form) => unlessThrown(() => form(value)));
    return inputs.find((input) => faultsIn(pipe, input) === 0) ?? value;
  };
  const workedBack: SchemaFacts = {
    type: (typeOf) => ({ kind: 'made', name: 'its input', from: typeOf(second), make: inputFor }),
  };
  const [both, onlyFirst] = [{ all: first ? [first, second] : [second] }, { all: first ? [first] : [] }];
  // A codec's own input comes first, since it has parts that overrides and cases can reach.
  const [best, ...others] = reverse ? [onlyFirst, workedBack] : [both, workedBack, onlyFirst];
  return {
    checks: [whole],
    choices: [choiceOf(derived(best), ...others.map((way) => derived({ ...way, isFallback: true })))],
  };
}

function takesAnything(node: SchemaNode): boolean {
  const { kinds, values, all, choices, type } = node.facts();
  return !(kinds ?? values ?? all ?? choices ?? type);
}

/** What a conversion gives for text that it cannot read. The schema takes it, but no test wants it. */
function isNonsense(value: unknown): boolean {
  return Number.isNaN(isDate(value) ? value.getTime() : value);
}
