import type ts from 'typescript';
import type { Compilation } from '../compilation';
import type { DraftClass, DraftNode } from '../describe/draft';
import type { Declarations } from './declarations';
import { findHoistedCall } from './hoisted-call';
import { findImportedPackage, findImportRoute, type ImportRoute } from './import-route';
import { findLocalRoute } from './local-route';
import { Code, toSource } from './to-source';

/** Turns the class declarations in one file's descriptors into code that gives the classes. */
export class ClassLinker {
  private readonly importRoutes = new Map<ts.Node, ImportRoute | undefined>();

  constructor(
    private readonly compilation: Compilation,
    private readonly declarations: Declarations,
  ) {}

  /** `beside` is the most deeply nested of the local classes used. The descriptor must share its scope. */
  link(nodes: readonly DraftNode[], call: ts.CallExpression): { nodes: unknown[]; beside?: ts.Node } {
    let beside: ts.Node | undefined;
    const reach = (draft: DraftClass | undefined): Code | undefined => {
      if (!draft) return undefined;
      if (draft.declaration.getSourceFile() !== this.compilation.file) return this.imported(draft, call);
      const route = findLocalRoute(this.compilation, draft.declaration, call);
      if (!route) return undefined;
      if (!beside || route.statement.parent.pos > beside.parent.pos) beside = route.statement;
      // Beside the class, its name cannot be shadowed.
      return new Code(
        this.declarations.function(() => `(): unknown { return ${route.path}; }`, route.statement),
      );
    };

    const linked = nodes.map((node) => {
      if (node.kind !== 'object') return node;
      const reached = reach(node.class);
      const properties = node.properties.map((property) => ({ ...property, owner: reach(property.owner) }));
      // Constraints that cannot be read must not be ignored in silence, even those of an owner.
      const lostOwner = node.properties.find(({ owner }, at) => owner?.decorated && !properties[at]?.owner);
      const lost = reached ? undefined : (node.class ?? lostOwner?.owner);
      const unreachable = lost && {
        file: lost.declaration.getSourceFile().fileName,
        decorated: lost.decorated,
      };
      const maker = node.package && this.follow(findImportedPackage(this.compilation, node.package), call);
      return { ...node, properties, class: reached, package: maker, unreachable };
    });
    return { nodes: linked, beside };
  }

  private imported({ declaration }: DraftClass, call: ts.CallExpression): Code | undefined {
    if (!this.importRoutes.has(declaration)) {
      this.importRoutes.set(declaration, findImportRoute(this.compilation, declaration));
    }
    return this.follow(this.importRoutes.get(declaration), call);
  }

  private follow(route: ImportRoute | undefined, call: ts.CallExpression): Code | undefined {
    if (!route) return undefined;
    const module = this.moduleAt(call, route.specifier);
    const members = route.path.map((name) => `[${toSource(name)}]`).join('');
    return new Code(this.declarations.function(() => `(): unknown { return (${module} as any)${members}; }`));
  }

  /** Hoisted code can run before any of the file's imports, and may be replacing the class's own module. */
  private moduleAt(call: ts.CallExpression, specifier: string): string {
    const hoisted = findHoistedCall(this.compilation, call);
    if (!hoisted) return this.declarations.import(specifier);
    if (hoisted.name === 'jest.mock') return `jest.requireActual(${toSource(specifier)})`;
    // Vitest hoists in text order. A factory runs later, so its import can wait until every mock is known.
    const at = hoisted.name === 'vi.hoisted' ? hoisted.statement.getStart() : undefined;
    return this.declarations.constant(`await vi.hoisted(() => vi.importActual(${toSource(specifier)}))`, at);
  }
}
