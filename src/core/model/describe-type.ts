import { show } from '../errors/show';
import type { TypeRef } from './type-model';

const MAX_LITERALS = 6;

const NAMES: Readonly<Record<string, string>> = {
  date: 'Date',
  buffer: 'Buffer',
  bytes: 'Uint8Array',
  template: 'string',
};

/** A type much as TypeScript would write it. */
export function describeType(type: TypeRef): string {
  switch (type.kind) {
    case 'object':
    case 'made':
      return type.name;
    case 'array': {
      const item = describeType(type.item);
      return item.includes(' | ') ? `(${item})[]` : `${item}[]`;
    }
    case 'set':
      return `Set<${describeType(type.item)}>`;
    case 'map':
    case 'record':
      return `${type.kind === 'map' ? 'Map' : 'Record'}<${describeType(type.key)}, ${describeType(type.value)}>`;
    case 'tuple':
      return `[${type.items.map(describeType).join(', ')}]`;
    case 'union':
      return [...new Set(type.members.map(describeType)), ...(type.nullable ? ['null'] : [])].join(' | ');
    case 'literals':
      return type.values
        .slice(0, MAX_LITERALS + 1)
        .map((value, index) => (index < MAX_LITERALS ? show(value) : '…'))
        .join(' | ');
    case 'unknown':
      return type.hint ? describeType(type.hint) : 'unknown';
    default:
      return NAMES[type.kind] ?? type.kind;
  }
}
