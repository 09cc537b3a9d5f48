import { unlessThrown } from '../../../core/support/attempt';

/** A value in Prisma's schema language. A bare word is a call with no arguments. */
export type PrismaValue = string | number | PrismaCall | readonly PrismaValue[];

/** A function or an attribute. Arguments with no name are under their position. */
export interface PrismaCall {
  readonly name: string;
  readonly args: ReadonlyMap<string | number, PrismaValue>;
}

/** One line of a block: a field, a member of an enum, or a setting with its `value`. */
export interface PrismaEntry {
  readonly name: string;
  readonly type?: string;
  readonly isList: boolean;
  readonly isOptional: boolean;
  readonly value?: PrismaValue;
  readonly attributes: readonly PrismaCall[];
}

/** A model, an enum, a datasource or the like. */
export interface PrismaBlock {
  readonly keyword: string;
  readonly name: string;
  readonly entries: readonly PrismaEntry[];
  readonly attributes: readonly PrismaCall[];
}

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|-?\d[\d.]*|[\p{L}_][\p{L}\p{N}_.-]*|@@|\n|\S/gu;
const WORD = /^[\p{L}_]/u;

/** Reads the blocks of one file. It throws a SyntaxError that names the line. */
export function parsePrismaSchema(text: string): PrismaBlock[] {
  return new PrismaParser(text).blocks();
}

class PrismaParser {
  private readonly tokens: readonly RegExpExecArray[];
  private position: number = 0;

  constructor(private readonly text: string) {
    this.tokens = [...text.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));
  }

  blocks(): PrismaBlock[] {
    const blocks: PrismaBlock[] = [];
    while (this.skipLines() !== undefined) {
      const [keyword, name] = [this.word(), this.word()];
      const [entries, attributes]: [PrismaEntry[], PrismaCall[]] = [[], []];
      if (!this.take('{')) this.fail();
      while (this.skipLines() !== '}')
        if (this.take('@@')) attributes.push(this.call());
        else entries.push(this.entry());
      this.position++;
      blocks.push({ keyword, name, entries, attributes });
    }
    return blocks;
  }

  private entry(): PrismaEntry {
    const name = this.word();
    const value = this.take('=') ? this.value() : undefined;
    const type = WORD.test(this.peek() ?? '') ? this.call().name : undefined;
    const [isList, isOptional] = [this.take('[') && this.take(']'), this.take('?')];
    const attributes: PrismaCall[] = [];
    while (this.take('@')) attributes.push(this.call());
    return { name, type, isList, isOptional, value, attributes };
  }

  private call(): PrismaCall {
    const [name, args] = [this.word(), new Map<string | number, PrismaValue>()];
    if (this.take('('))
      this.list(')', () => {
        const key = this.peek(1) === ':' ? this.word() : args.size;
        this.take(':');
        args.set(key, this.value());
      });
    return { name, args };
  }

  private value(): PrismaValue {
    const token = this.skipLines() ?? '';
    if (this.take('[')) {
      const items: PrismaValue[] = [];
      this.list(']', () => items.push(this.value()));
      return items;
    }
    if (!/^(".|-?\d)/.test(token)) return this.call();
    this.position++;
    return token.startsWith('"')
      ? (unlessThrown(() => JSON.parse(token) as string) ?? token.slice(1, -1))
      : Number(token);
  }

  private list(end: string, readItem: () => void): void {
    while (this.skipLines() !== end) {
      readItem();
      this.skipLines();
      this.take(',');
    }
    this.position++;
  }

  private word(): string {
    const token = this.peek() ?? '';
    if (!WORD.test(token)) this.fail();
    this.position++;
    return token;
  }

  private skipLines(): string | undefined {
    while (this.take('\n'));
    return this.peek();
  }

  private peek(ahead: number = 0): string | undefined {
    return this.tokens[this.position + ahead]?.[0];
  }

  private take(token: string): boolean {
    return this.peek() === token && ++this.position > 0;
  }

  private fail(): never {
    const token = this.tokens[this.position];
    const line = this.text.slice(0, token?.index).split('\n').length;
    throw new SyntaxError(
      `line ${line} has an unexpected ${token && token[0] !== '\n' ? JSON.stringify(token[0]) : 'end'}`,
    );
  }
}
