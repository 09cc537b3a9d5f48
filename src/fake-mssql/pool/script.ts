import { EntityGeneratorError, invalidArgument } from '../../core/errors/errors';
import { isRegExp } from '../../core/support/guards';
import { show } from '../../core/errors/show';
import { copyValue } from '../copy-value';
import { demandError } from '../demand-error';
import type { Answers, Expectation, SqlCall } from './pool-types';
import { readReply, type Reply } from './reply';

interface ScriptedReply {
  readonly expected: string | RegExp;
  readonly once: boolean;
  readonly reply: Reply;
  used: boolean;
}

/** Quoted text and names, and comments, in which a quote starts nothing; or else a run of white space. */
const VERBATIM_OR_SPACE = /('[^']*'|"[^"]*"|\[[^\]]*\])|(--[^\r\n]*|\/\*[\s\S]*?\*\/)|\s+/g;

/** The answers that a test has scripted, and the calls that asked for them. */
export class Script {
  readonly #entries: ScriptedReply[] = [];
  readonly #calls: SqlCall[] = [];

  get calls(): SqlCall[] {
    return copyValue(this.#calls);
  }

  when(textOrPattern: unknown): Expectation {
    const expected = readExpected(textOrPattern);
    const answers = (once: boolean): Answers => {
      const add = (reply: Reply): void => void this.#entries.push({ expected, once, reply, used: false });
      return {
        returns: (...results) => add(readReply(results)),
        throws: (error) => {
          demandError('throws', error);
          add({ sets: [], error });
        },
      };
    };
    return { ...answers(false), once: () => answers(true) };
  }

  /** Records a query, and gives its answer. */
  answer(call: SqlCall): Reply {
    const text = tidy(call.text);
    const matches = ({ expected }: ScriptedReply): boolean =>
      typeof expected === 'string'
        ? expected === text
        : text.search(expected) >= 0 || call.text.search(expected) >= 0;
    return this.#take(call, matches) ?? { sets: [], error: this.#unexpected(call) };
  }

  /** Records a step of a transaction. Only its exact text can fail it, so that a broad pattern does not. */
  transactionError(call: SqlCall): Error | undefined {
    return this.#take(call, ({ expected }) => expected === call.text)?.error;
  }

  #take(call: SqlCall, matches: (entry: ScriptedReply) => boolean): Reply | undefined {
    this.#calls.push(call);
    const entry =
      this.#entries.find((each) => each.once && !each.used && matches(each)) ??
      this.#entries.findLast((each) => !each.once && matches(each));
    if (entry) entry.used = true;
    return entry?.reply;
  }

  #unexpected({ kind, text, parameters }: SqlCall): Error {
    const expected = this.#entries.map(
      ({ expected, once, used }) =>
        `  ${String(expected)}${once ? (used ? '  (once, already used)' : '  (once)') : ''}`,
    );
    const lines = [
      `The fake pool has no answer for this ${kind === 'execute' ? 'procedure' : kind}:`,
      `  ${tidy(text)}`,
      ...(Object.keys(parameters).length > 0 ? [`  with ${show(parameters)}`] : []),
      ...(expected.length > 0 ? ['It expects:', ...new Set(expected)] : ['It expects nothing.']),
      'Correct the call, or add pool.when(textOrPattern).returns(...).',
    ];
    return new EntityGeneratorError('UNEXPECTED_QUERY', lines.join('\n'));
  }
}

function readExpected(given: unknown): string | RegExp {
  if (isRegExp(given)) return new RegExp(given);
  if (typeof given === 'string') return tidy(given);
  throw invalidArgument(
    `when needs the text of a query, the name of a procedure or a RegExp, but got ${show(given)}.`,
  );
}

/** The same SQL on one line. White space inside quotes is data, and stays. */
function tidy(sql: string): string {
  return sql
    .replace(VERBATIM_OR_SPACE, (_, quoted?: string, comment?: string) => quoted ?? comment?.trimEnd() ?? ' ')
    .trim();
}
