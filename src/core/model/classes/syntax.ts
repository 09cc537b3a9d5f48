import type { AnyNode, Expression, MemberExpression } from 'acorn';
import { isArray, isObject } from '../../support/guards';

const WRAPPERS = new Set([
  'Date',
  'Set',
  'Map',
  'String',
  'Number',
  'Boolean',
  'structuredClone',
  'freeze',
  'from',
]);
const TIDYING_METHODS = new Set(['trim', 'toLowerCase', 'toUpperCase', 'normalize', 'slice']);

/** Visits a function's own code, in order, and not that of the functions inside it. */
export function walk(node: AnyNode, visit: (node: AnyNode) => void): void {
  visit(node);
  for (const child of Object.values(node).flatMap((value: unknown) => (isArray(value) ? value : [value]))) {
    if (isObject(child) && typeof child.type === 'string' && !/Function|Class/.test(child.type)) {
      walk(child as unknown as AnyNode, visit);
    }
  }
}

/** The name in `a.name`, `a['name']` or `{ name: 1 }`, with `#` in front of a private one. */
export function nameOf(key: AnyNode, computed: boolean): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Literal') return typeof key.value === 'string' ? key.value : undefined;
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export function memberName(member: MemberExpression): string | undefined {
  return nameOf(member.property, member.computed);
}

/** The field in `this.field`. */
export function thisField(node: AnyNode): string | undefined {
  return node.type === 'MemberExpression' && node.object.type === 'ThisExpression'
    ? memberName(node)
    : undefined;
}

/** Looks through defaults, copies and tidying to the value being passed on: `x` in `[...(x ?? [])]`. */
export function passedOn(node: AnyNode): AnyNode {
  const inner = unwrap(node);
  return inner ? passedOn(inner) : node;
}

function unwrap(node: AnyNode): AnyNode | null | undefined {
  switch (node.type) {
    case 'LogicalExpression':
      return node.left;
    case 'ChainExpression':
      return node.expression;
    case 'SpreadElement':
      return node.argument;
    case 'ConditionalExpression':
      return downlevelledDefault(node.test) ?? node.consequent;
    case 'AssignmentExpression':
      return node.right;
    case 'ArrayExpression':
      return node.elements.find((element) => element?.type === 'SpreadElement');
    case 'ObjectExpression':
      return node.properties.findLast((property) => property.type === 'SpreadElement');
    case 'NewExpression':
    case 'CallExpression': {
      const { callee } = node;
      const name = callee.type === 'MemberExpression' ? memberName(callee) : nameOf(callee, false);
      if (callee.type === 'MemberExpression' && TIDYING_METHODS.has(name ?? '')) return callee.object;
      return WRAPPERS.has(name ?? '') ? node.arguments[0] : undefined;
    }
    default:
      return undefined;
  }
}

/** `x` in `(_a = x) !== null && _a !== void 0 ? _a : fallback`, which is `x ?? fallback` for older targets. */
function downlevelledDefault(test: Expression): AnyNode | undefined {
  const first = test.type === 'LogicalExpression' ? test.left : test;
  return first.type === 'BinaryExpression' &&
    first.operator === '!==' &&
    first.left.type === 'AssignmentExpression'
    ? first.left
    : undefined;
}
