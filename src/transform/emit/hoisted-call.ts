import type ts from 'typescript';
import type { Compilation } from '../compilation';

const HOISTED = ['jest.mock', 'vi.mock', 'vi.hoisted'] as const;

/** A call that the test runner moves above the file's imports, and the top-level statement that holds it. */
interface HoistedCall {
  readonly name: (typeof HOISTED)[number];
  readonly statement: ts.Node;
}

export function findHoistedCall({ ts, file }: Compilation, inner: ts.Node): HoistedCall | undefined {
  let name: HoistedCall['name'] | undefined;
  let node = inner;
  for (; node.parent !== file; node = node.parent) {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) continue;
    const written = `${node.getFirstToken()?.getText()}.${node.expression.name.text}`;
    name ??= HOISTED.find((hoisted) => hoisted === written);
  }
  return name && { name, statement: node };
}
