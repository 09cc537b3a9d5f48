import type { ValueClass } from '../../core/model/value-class';
import type { Class } from '../../core/support/class';
import { escapePattern } from '../../core/support/escape-pattern';
import { urlOf } from '../../core/support/url';
import { asText, type Shaped } from './shaped';

const ERROR = /^(?:Range|Reference|Syntax|Type|URI|Eval)?Error$/;

/** The platform's own classes, which get a value only where one is required. */
export function platformClass(type: Class<object>): ValueClass | undefined {
  const { name } = type;
  const make = (argument: string): object => new (type as Shaped)(argument);
  const named = (from: (text: string) => object): ValueClass | undefined =>
    (globalThis as Record<string, unknown>)[name] === type
      ? { holds: 'string', from, text: asText }
      : undefined;
  if (name === 'URL') return named((text) => make(urlOf(text)));
  if (name === 'RegExp') return named((text) => make(escapePattern(text)));
  return ERROR.test(name) ? named(make) : undefined;
}
