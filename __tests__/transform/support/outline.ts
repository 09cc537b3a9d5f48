import type {
  DescriptorProperty,
  ObjectNode,
  TypeDescriptor,
} from '../../../src/sources/typescript/descriptor';

const nameOf = (getClass: () => unknown): string => (getClass() as { name: string }).name;
const literal = (value: unknown): string =>
  typeof value === 'string' ? `'${value}'` : `${String(value)}${typeof value === 'bigint' ? 'n' : ''}`;

/** A descriptor as one line. A class that was reached shows its run-time name; `^` is a cycle. */
export function outline({ nodes }: TypeDescriptor): string {
  function show(index: number, above: number[]): string {
    if (above.includes(index)) return '^';
    const node = nodes[index]!;
    const child = (other: number): string => show(other, [...above, index]);
    switch (node.kind) {
      case 'literals':
        return `(${node.values.map(literal).join(' ')})`;
      case 'template':
        return `\`${node.texts.map((text, at) => text + (node.holes[at] ? `<${node.holes[at]}>` : '')).join('')}\``;
      case 'array':
      case 'set':
        return `${node.kind}<${child(node.item)}>`;
      case 'map':
      case 'record':
        return `${node.kind}<${child(node.key)}, ${child(node.value)}>`;
      case 'tuple':
        return `[${node.items.map(child).join(', ')}]`;
      case 'union':
        return [...node.members.map(child), node.nullable && 'null', node.optional && 'undefined']
          .filter(Boolean)
          .join(' | ');
      case 'object':
        return showObject(node, child);
      case 'unsupported':
        return `<${node.reason}>`;
      default:
        return node.kind;
    }
  }
  return show(0, []);
}

function showObject(node: ObjectNode, child: (index: number) => string): string {
  const showProperty = (property: DescriptorProperty): string =>
    (['private', 'readonly', 'getter'] as const)
      .map((trait) => (property[trait] ? `${trait} ` : ''))
      .join('') +
    (property.owner ? `${nameOf(property.owner)}.` : '') +
    `${property.name}${property.optional ? '?' : ''}: ${child(property.type)}`;
  return (
    (node.abstract ? 'abstract ' : '') +
    (node.unreachable ? `unreachable${node.unreachable.decorated ? ' decorated' : ''}` : '') +
    (node.class ? nameOf(node.class) : '') +
    (node.parameters?.length ? `(${node.parameters.map(child).join(', ')})` : '') +
    `{${[...node.properties.map(showProperty), ...(node.open ? ['...'] : [])].join(', ')}}`
  );
}
