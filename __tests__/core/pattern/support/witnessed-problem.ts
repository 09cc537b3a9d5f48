import fc from 'fast-check';
import type { Chooser } from '../../../../src/core/random/chooser';
import { escapePattern } from '../../../../src/core/support/escape-pattern';
import { textLength } from '../../../../src/core/support/text-length';
import { isValid, type Problem, seededChooser } from './spaces';

export interface WitnessedProblem extends Problem {
  readonly witness: string;
}

const CHARS = [...'aaabbcxkZZQ001779  --_.@!\néЖж漢😀'];
const CLASSES = String.raw`. . \w \W \d \D \s \S [a-z] [A-Z] [a-f0-9] [^a-c] [^\s@] [\w.-] [^] [à-я]`.split(
  ' ',
);
const UNICODE_CLASSES = String.raw`\p{L} \p{Lu} \P{L} \p{Script=Han} \p{So} [\u{1F600}-\u{1F64F}]`.split(' ');
const SET_CLASSES = String.raw`[\w--\d] [\p{L}&&\p{ASCII}] [[a-z][0-9]] [\q{ab|a}\d]`.split(' ');
const FLAGS = ['', '', '', 'i', 'm', 's', 'u', 'u', 'iu', 'v', 'gms', 'y'];

/** Writes a random pattern that a given text matches. */
class PatternWriter {
  private readonly captures: { name: string; text: string }[] = [];
  private readonly units: string[];
  private readonly classes: string[];
  private names = 0;

  constructor(
    text: string,
    private readonly flags: string,
    private readonly chooser: Chooser,
  ) {
    const unicode = /[uv]/.test(flags);
    this.units = unicode ? [...text] : text.split('');
    this.classes = [...CLASSES, ...(unicode ? UNICODE_CLASSES : [])];
    // The v flag refuses a bare hyphen, and under it Node 20 misjudges repeated negated classes.
    if (flags === 'v')
      this.classes = [...this.classes.filter((item) => !/^\[\^|-]$/.test(item)), ...SET_CLASSES];
  }

  write(): RegExp {
    const { length } = this.units;
    const from = this.oneIn(4) ? this.chooser.below(length + 1) : 0;
    const to = this.oneIn(4) ? from + this.chooser.below(length - from + 1) : length;
    const start = from === 0 && !this.oneIn(5) ? '^' : '';
    const end = to === length && !this.oneIn(5) ? '$' : '';
    return new RegExp(start + this.stretch(from, to, 0) + end, this.flags);
  }

  private stretch(from: number, to: number, depth: number): string {
    let source = '';
    for (let at = from; at < to;) {
      if (this.oneIn(4)) source += this.assertion(at, depth);
      const copied = this.captures.find(({ text }) => this.units.slice(at, to).join('').startsWith(text));
      if (copied && !this.oneIn(4)) {
        source += `\\k<${copied.name}>`;
        at += /[uv]/.test(this.flags) ? [...copied.text].length : copied.text.length;
        continue;
      }
      const end = Math.min(to, at + 1 + this.chooser.below(3));
      source += depth < 2 && this.oneIn(3) ? this.group(at, end, depth + 1) : this.run(at, end);
      at = end;
    }
    return source;
  }

  private group(from: number, to: number, depth: number): string {
    const body = this.stretch(from, to, depth);
    if (this.oneIn(2)) {
      const name = `g${this.names++}`;
      this.captures.push({ name, text: this.units.slice(from, to).join('') });
      return `(?<${name}>${body})`;
    }
    const decoy = this.pick(this.classes) + this.pick(['', '{2}', '$', 'q']);
    return `(?:${this.oneIn(2) ? `${body}|${decoy}` : `${decoy}|${body}`})${this.pick(['', '', '?', '{1,2}', '+'])}`;
  }

  private run(from: number, to: number): string {
    const text = this.units.slice(from, to).join('');
    const fitting = this.classes.filter((item) =>
      new RegExp(`^${item}{${to - from}}$`, this.plainFlags()).test(text),
    );
    if (fitting.length === 0 || this.oneIn(4)) return escapePattern(text);
    const count = to - from;
    const quantifier = this.pick(['+', '*', `{${count}}`, `{${count}}`, `{${count},}`, `{1,${count + 3}}`]);
    return this.pick(fitting) + quantifier + (this.oneIn(5) ? '?' : '');
  }

  private assertion(at: number, depth: number): string {
    const ahead = Math.min(this.units.length, at + 1 + this.chooser.below(3));
    if (depth < 2 && this.oneIn(4)) return `(?=${this.stretch(at, ahead, depth + 1)})`;
    if (depth < 2 && this.oneIn(4)) return `(?<=${this.stretch(Math.max(0, at - 2), at, depth + 1)})`;
    const item = this.pick(this.classes);
    const name = `g${this.names++}`;
    const opposites = this.pick([
      ['\\b', '\\B'],
      ['^', '(?!^)'],
      ['$', '(?!$)'],
      [`(?=.*${item})`, `(?!.*${item})`],
      [`(?=${item}{2})`, `(?!${item}{2})`],
      [`(?<=${item})`, `(?<!${item})`],
      [`(?<=${item}.*)`, `(?<!${item}.*)`],
      [`(?=.*(?<${name}>.)\\k<${name}>)`, `(?!.*(?<${name}>.)\\k<${name}>)`],
    ]);
    const probe = new RegExp(opposites[0]!, `${this.flags.replace(/[gy]/g, '')}y`);
    probe.lastIndex = this.units.slice(0, at).join('').length;
    return opposites[probe.test(this.units.join('')) ? 0 : 1]!;
  }

  private plainFlags(): string {
    return this.flags.replace(/[gym]/g, '');
  }

  private oneIn(count: number): boolean {
    return this.chooser.below(count) === 0;
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.chooser.below(items.length)]!;
  }
}

export const shortText = fc.string({ unit: fc.constantFrom(...CHARS), maxLength: 8 });

// Repeated parts give backreferences something to refer to.
const witnessText = fc.oneof(
  shortText,
  fc.tuple(shortText, shortText).map(([part, rest]) => {
    const repeated = [...part].slice(0, 3).join('');
    return repeated + [...rest].slice(0, 2).join('') + repeated;
  }),
);

/** One to three patterns, perhaps a forbidden one, and length bounds, all of which the witness satisfies. */
export const witnessedProblem: fc.Arbitrary<WitnessedProblem> = fc
  .record({
    witness: witnessText,
    flags: fc.array(fc.constantFrom(...FLAGS), { minLength: 1, maxLength: 3 }),
    outcast: fc.option(shortText, { freq: 2 }),
    below: fc.constantFrom(0, 1, 3, Infinity),
    above: fc.constantFrom(0, 1, 10, Infinity),
    seed: fc.noBias(fc.nat()),
  })
  .map(({ witness, flags, outcast, below, above, seed }) => {
    const chooser = seededChooser(seed);
    const forbidden = outcast ? [new PatternWriter(outcast, '', chooser).write()] : [];
    return {
      witness,
      patterns: flags.map((flag) => new PatternWriter(witness, flag, chooser).write()),
      forbidden: forbidden.filter((pattern) => !pattern.test(witness)),
      min: Math.max(0, textLength(witness) - below),
      max: textLength(witness) + above,
    };
  })
  .filter((problem) => isValid(problem, problem.witness));
