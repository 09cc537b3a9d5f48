import type { StringFormat } from './format';

type Naming = Required<Pick<StringFormat, 'named' | 'numbered'>>;

/** The name's ASCII letters and digits, in lower case. */
export function slug(name: string): string {
  return name.replace(/[^a-z0-9]/gi, '').toLowerCase() || 'value';
}

/** For a format that has room for a word: the name, or the name and its number. */
export function fromSlug(render: (word: string) => string): Naming {
  return { named: (name) => render(slug(name)), numbered: (name, number) => render(slug(name) + number) };
}

/** For a format that has no room for a word. Its named value is the first of the numbered ones. */
export function fromNumber(render: (number: number) => string): Naming {
  return { named: () => render(1), numbered: (_: string, number: number) => render(number) };
}

export function zeroPadded(number: number, width: number, radix: number = 10): string {
  return number.toString(radix).padStart(width, '0');
}
