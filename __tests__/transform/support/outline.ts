import type {
  DescriptorLiteral,
  DescriptorProperty,
  ObjectNode,
  TypeDescriptor,
} from '../../../src/sources/typescript/descriptor';

type Links = TypeDescriptor['links'];

const literal = (value: DescriptorLiteral): string =>
  typeof value === 'string'
    ? `'${value}'`
    : Array.isArray(value)
      ? value[0]
        ? `${value[0]}n`
        : 'undefined'
      : String(value);

/** The class that a link gives, if it gives one. */
export function linked(links: Links, index: number | undefined) {
  const link = links[index!];
  return typeof link === 'function' ? (link() as { name: string }) : undefined;
}

export const rootOf = ({ nodes, root }: TypeDescriptor) => nodes[root] as ObjectNode;

/** What a descriptor has without `strict`, as one line. A class that was reached shows its run-time name; `^` is a cycle. */
export function outline({ nodes, root, links }: TypeDescriptor): string {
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
      case 'iterable':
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
        return showObject(node, links, child);
      case 'function':
        return '<it is a function>';
      case 'builtIn':
        return `<it is ${{ Symbol: 'a symbol', Function: 'a function' }[node.name] ?? `of the built-in type ${node.name}`}>`;
      case 'unsupported':
        return `<${node.reason}>`;
      default:
        return node.kind;
    }
  }
  return show(root, []);
}

function showObject(node: ObjectNode, links: Links, child: (index: number) => string): string {
  const showProperty = ([name, type, ...traits]: DescriptorProperty, at: number): string[] => {
    if (traits.some((trait) => ['method', 'inherited', 'symbol'].includes(trait))) return [];
    const modifiers = (['private', 'readonly', 'getter'] as const).filter((trait) => traits.includes(trait));
    const owner = linked(links, node.owners?.[at]);
    return [
      [
        ...modifiers,
        `${owner ? `${owner.name}.` : ''}${name}${traits.includes('?') ? '?' : ''}: ${child(type)}`,
      ].join(' '),
    ];
  };
  const lost = [node.class, ...Object.values(node.owners ?? {})]
    .map((index) => links[index!])
    .find((link, at) => typeof link === 'object' && (at === 0 || link.decorated));
  return (
    (node.abstract ? 'abstract ' : '') +
    (typeof lost === 'object' ? `unreachable${lost.decorated ? ' decorated' : ''}` : '') +
    (linked(links, node.class)?.name ?? '') +
    (node.parameters?.length ? `(${node.parameters.map(child).join(', ')})` : '') +
    `{${[...node.properties.flatMap(showProperty), ...(node.open ? ['...'] : [])].join(', ')}}`
  );
}
