import { type Demands, demandsOn } from '../../model/sql/demands';
import { isFalse, readsClock, type RowState } from '../../model/sql/evaluate-expression';
import { columnsOf, conjunctsOf, type Expression } from '../../model/sql/expression';
import { OPAQUE } from '../../model/sql/sql-values';
import { overlap, type Row } from '../../model/row';
import { DAY } from '../../support/time';

/** Something that a row must meet. */
export interface RowCondition {
  readonly columns: readonly string[];
  /** What it says, where that can guide the search. */
  readonly expression?: Expression;
  /** False while a value that is not known could still meet it. */
  isBroken(state: RowState): boolean;
}

/** New values for some columns. */
export interface RowChoice {
  readonly values: Row;
}

/** Columns that can only be changed together. */
export interface RowVariable<Choice extends RowChoice> {
  readonly columns: readonly string[];
  /** The likeliest come first. A narrow search is given a few, and a wide one all that are worth trying. */
  choices(demands: () => Demands, isWide: boolean, others: RowState): Iterable<Choice>;
}

export interface RowProblem<Choice extends RowChoice> {
  readonly state: RowState;
  readonly conditions: readonly RowCondition[];
  /** The earlier ones are the likelier to keep their values. */
  readonly variables: readonly RowVariable<Choice>[];
  /** How many more choices than usual may be tried, since that many values are taken. */
  readonly patience?: number;
}

const MAX_TRIES = 20_000;

/** One for each part that must hold, so that parts with no column in common are solved apart. */
export function conditionsOf(check: Expression): RowCondition[] {
  return conjunctsOf(check).map((expression) => ({
    expression,
    columns: columnsOf(expression),
    isBroken: (state) => isFalse(expression, state),
  }));
}

/** The same, but holding for a day either way, since the database has a clock and a time zone of its own. */
export function withClockMargin(condition: RowCondition): RowCondition {
  if (!condition.expression || !readsClock(condition.expression)) return condition;
  const isBroken = (state: RowState): boolean =>
    [-DAY, DAY].some((shift) => condition.isBroken({ ...state, now: state.now + shift }));
  return { ...condition, isBroken };
}

/** The changes after which a row meets the conditions, or else the conditions that could not be met together. */
export function solveRow<Choice extends RowChoice>(
  problem: RowProblem<Choice>,
): { readonly choices: Choice[]; readonly unmet?: readonly RowCondition[] } {
  const choices: Choice[] = [];
  const done = new Set<RowCondition>();
  for (const condition of problem.conditions) {
    if (done.has(condition) || !condition.isBroken(problem.state)) continue;
    const part = connectedTo(condition, problem);
    // Values are drawn for the earlier variables and worked out for the later, so the other order may do better.
    const turned = { ...part, variables: part.variables.toReversed() };
    const search = (isWide: boolean): Choice[] | undefined =>
      new RowSearch(part, isWide).run() ??
      (part.variables.length > 1 ? new RowSearch(turned, isWide).run() : undefined);
    const found = search(false) ?? search(true);
    if (found === undefined) return { choices, unmet: part.conditions };
    choices.push(...found);
    for (const each of part.conditions) done.add(each);
  }
  return { choices };
}

/** All that a change for the sake of one condition could affect. That condition comes first. */
function connectedTo<Choice extends RowChoice>(
  first: RowCondition,
  problem: RowProblem<Choice>,
): RowProblem<Choice> {
  const [conditions, variables] = [new Set([first]), new Set<RowVariable<Choice>>()];
  for (const condition of conditions) {
    for (const variable of problem.variables) {
      if (variables.has(variable) || !overlap(variable, condition)) continue;
      variables.add(variable);
      for (const other of problem.conditions) if (overlap(variable, other)) conditions.add(other);
    }
  }
  return {
    ...problem,
    conditions: [...conditions],
    variables: problem.variables.filter((each) => variables.has(each)),
  };
}

/** Backtracks over the variables. Those that have had no turn yet read as unknown, which breaks no condition. */
class RowSearch<Choice extends RowChoice> {
  private readonly changed: Map<string, unknown> = new Map<string, unknown>();
  private readonly undecided: Set<string>;
  private readonly partial: RowState;
  private readonly whole: RowState;
  private triesLeft: number;

  constructor(
    private readonly problem: RowProblem<Choice>,
    private readonly isWide: boolean,
  ) {
    const { state, variables, patience = 0 } = problem;
    const read = (name: string): unknown =>
      this.changed.has(name) ? this.changed.get(name) : state.read(name);
    this.undecided = new Set(variables.flatMap(({ columns }) => columns));
    this.whole = { now: state.now, read };
    this.partial = { now: state.now, read: (name) => (this.undecided.has(name) ? OPAQUE : read(name)) };
    this.triesLeft = MAX_TRIES + (isWide ? 2 * patience : 0);
  }

  run(): Choice[] | undefined {
    const { conditions, variables } = this.problem;
    if (conditions.some((each) => each.isBroken(this.partial))) return undefined;
    const isResult = (variable: RowVariable<Choice>): boolean =>
      conditions.some(({ expression }) => expression && isWorkedOut(variable.columns[0]!, expression));
    return this.decide(variables.toSorted((a, b) => Number(isResult(a)) - Number(isResult(b))));
  }

  private decide(variables: readonly RowVariable<Choice>[]): Choice[] | undefined {
    if (!this.problem.conditions.some((each) => each.isBroken(this.whole))) return [];
    // One that cannot keep its value goes first, so that the others can adapt to its new one.
    const forced = variables.find((each) => !this.deciding(each, () => this.allows(each)));
    const variable = forced ?? variables[0];
    if (variable === undefined) return undefined;
    const rest = variables.filter((each) => each !== variable);
    const demands = (): Demands => this.demandsOn(variable);
    return this.deciding(variable, () => {
      const kept = forced ? undefined : this.decide(rest);
      if (kept) return kept;
      for (const choice of variable.choices(demands, this.isWide, this.partial)) {
        if (this.triesLeft-- <= 0) break;
        for (const name of variable.columns) this.changed.set(name, choice.values[name]);
        const others = this.allows(variable) ? this.decide(rest) : undefined;
        if (others) return [choice, ...others];
      }
      for (const name of variable.columns) this.changed.delete(name);
      return undefined;
    });
  }

  private deciding<T>({ columns }: RowVariable<Choice>, work: () => T): T {
    for (const name of columns) this.undecided.delete(name);
    const result = work();
    for (const name of columns) this.undecided.add(name);
    return result;
  }

  private allows(variable: RowVariable<Choice>): boolean {
    return !this.problem.conditions.some((each) => overlap(each, variable) && each.isBroken(this.partial));
  }

  private demandsOn({ columns: [name] }: RowVariable<Choice>): Demands {
    const expressions = this.problem.conditions.flatMap(({ expression, columns }) =>
      expression && columns.includes(name!) ? [expression] : [],
    );
    return demandsOn(name!, expressions, this.partial);
  }
}

/** Whether it is said to equal a sum or the like, as a total is. It is then best decided after its terms. */
function isWorkedOut(column: string, expression: Expression): boolean {
  if (expression.kind !== 'call' || expression.name !== '=') return false;
  const { args } = expression;
  return (
    args.some((each) => each.kind === 'column' && each.name === column) && columnsOf(expression).length > 2
  );
}
