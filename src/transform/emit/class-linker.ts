import type ts from 'typescript';
import type { ClassLink, LinkIndex } from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import type { Draft } from '../describe/draft';
import type { ProjectOptions } from '../project/tsconfig';
import type { Declarations } from './declarations';
import { findImportedPackage, findImportRoute, type ImportRoute } from './import-route';
import { findLocalRoute } from './local-route';
import { ModuleLoader } from './module-loader';
import { Code, toSource } from './to-source';

type Links = Record<LinkIndex, Code | ClassLink | undefined>;

/** Turns the class declarations in one file's descriptors into code that gives the classes. */
export class ClassLinker {
  private readonly importRoutes = new Map<ts.Node, ImportRoute | undefined>();
  private readonly followed = new Set<ImportRoute>();
  private readonly loader: ModuleLoader;

  constructor(
    private readonly compilation: Compilation,
    private readonly declarations: Declarations,
    private readonly loading: ProjectOptions['loading'],
  ) {
    this.loader = new ModuleLoader(compilation, declarations, loading);
  }

  reaches(declaration: ts.ClassLikeDeclaration, call: ts.CallExpression, isRemote: boolean): boolean {
    return (this.localRoute(declaration, call) ?? this.importRoute(declaration, isRemote)) !== undefined;
  }

  /** `beside` is the most deeply nested of the local classes used. The descriptor must share its scope. */
  link(drafts: Draft['links'], call: ts.CallExpression): { links: Links; beside?: ts.Node } {
    const links: Links = {};
    let beside: ts.Node | undefined;
    for (const [index, { target, isRemote }] of drafts) {
      if (!('declaration' in target)) {
        links[index] = this.follow(findImportedPackage(this.compilation, target), call, isRemote);
        continue;
      }
      const { declaration, decorated } = target;
      const local = this.localRoute(declaration, call);
      if (local && (!beside || local.statement.parent.pos > beside.parent.pos)) beside = local.statement;
      // Beside the class, its name cannot be shadowed.
      links[index] = local
        ? new Code(this.declarations.function(() => `(): unknown { return ${local.path}; }`, local.statement))
        : (this.follow(this.importRoute(declaration, isRemote), call, isRemote) ?? {
            file: declaration.getSourceFile().fileName,
            decorated,
          });
    }
    return { links, beside };
  }

  private localRoute(
    declaration: ts.ClassLikeDeclaration,
    call: ts.CallExpression,
  ): ReturnType<typeof findLocalRoute> {
    return declaration.getSourceFile() === this.compilation.file
      ? findLocalRoute(this.compilation, declaration, call)
      : undefined;
  }

  private importRoute(declaration: ts.ClassLikeDeclaration, isRemote: boolean): ImportRoute | undefined {
    if (declaration.getSourceFile() === this.compilation.file) return undefined;
    if (!this.importRoutes.has(declaration))
      this.importRoutes.set(declaration, findImportRoute(this.compilation, declaration));
    const route = this.importRoutes.get(declaration);
    if (route === undefined || this.loading === 'require' || this.followed.has(route)) return route;
    // An ES module cannot load it on demand, and a bundler must find it, so a package is not imported for a remote class.
    return isRemote && route.isTypeOnly ? undefined : route;
  }

  private follow(
    route: ImportRoute | undefined,
    call: ts.CallExpression,
    isRemote: boolean,
  ): Code | undefined {
    if (!route) return undefined;
    this.followed.add(route);
    const module = this.loader.moduleAt(call, route.specifier, isRemote);
    const members = route.path.map((name) => `[${toSource(name)}]`).join('');
    return new Code(this.declarations.function(() => `(): unknown { return (${module} as any)${members}; }`));
  }
}
