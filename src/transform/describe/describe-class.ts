import type ts from 'typescript';
import type { NodeIndex } from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import type { DraftClass, Walk } from './draft';
import { isPlatformDeclaration } from './platform-types';
import { baseTypesOf, containerOf } from './property-order';
import { annotationOf, type Bindings } from './written-type';

/** The class of which this type is an instance. */
export function classOf(compilation: Compilation, type: ts.Type): DraftClass | undefined {
  const declaration = type.getSymbol()?.declarations?.find(compilation.ts.isClassLike);
  return declaration && { declaration, decorated: isDecorated(compilation, type) };
}

function isDecorated(compilation: Compilation, type: ts.Type): boolean {
  const declaration = type.getSymbol()?.declarations?.find(compilation.ts.isClassLike);
  if (declaration && hasDecorators(compilation, declaration)) return true;
  return (type.isIntersection() ? type.types : baseTypesOf(type)).some((base) =>
    isDecorated(compilation, base),
  );
}

function hasDecorators({ ts }: Compilation, declaration: ts.ClassLikeDeclaration): boolean {
  const parameters = declaration.members.filter(ts.isConstructorDeclaration).flatMap((c) => c.parameters);
  return [declaration, ...declaration.members, ...parameters].some(
    (node) => ts.canHaveDecorators(node) && ts.getDecorators(node)?.length,
  );
}

/** The class whose decorators apply to a property that another type has taken from it. */
export function ownerOf(compilation: Compilation, property: ts.Symbol): DraftClass | undefined {
  const { ts, checker } = compilation;
  for (const member of property.declarations ?? []) {
    const declaration = containerOf(compilation, member);
    if (!ts.isClassLike(declaration) || isPlatformDeclaration(compilation, declaration)) continue;
    const decorated = hasDecorators(compilation, declaration);
    // A compiled class may have decorators that its declaration file does not show.
    if (!decorated && !declaration.getSourceFile().isDeclarationFile) continue;
    // `{ [K in keyof Customer]: boolean }` keeps the names, but the constraints are for other values.
    const keepsType =
      checker.getNonNullableType(checker.getTypeOfSymbol(property)) ===
      checker.getNonNullableType(checker.getTypeAtLocation(member));
    if (keepsType || declaration.typeParameters) return { declaration, decorated };
  }
  return undefined;
}

/** A rest parameter is left out, since it may be empty. */
export function constructorParameters(walk: Walk, instance: ts.Type, bindings?: Bindings): NodeIndex[] {
  const { ts, checker } = walk;
  const [signature] = checker.getTypeOfSymbol(instance.symbol).getConstructSignatures();
  const isRest = ({ valueDeclaration: node }: ts.Symbol): boolean =>
    !!node && ts.isParameter(node) && node.dotDotDotToken !== undefined;

  return (signature?.parameters ?? [])
    .filter((parameter) => !isRest(parameter))
    .map((parameter) => {
      const type = instantiatedType(walk, parameter, instance);
      return type ? walk.indexOf(type, annotationOf(parameter, bindings)) : walk.add({ kind: 'unknown' });
    });
}

/** The checker fills in a generic class's properties but not its constructor, and has no public way to. */
function instantiatedType(walk: Walk, parameter: ts.Symbol, instance: ts.Type): ts.Type | undefined {
  const { checker } = walk;
  const type = checker.getTypeOfSymbol(parameter);
  const generic = (instance as Partial<ts.TypeReference>).target;
  const annotation = annotationOf(parameter)?.node;
  if (!generic?.typeParameters || !annotation || !mentionsTypeParameter(walk, annotation)) return type;

  const position = generic.typeParameters.indexOf(type);
  if (position >= 0) return checker.getTypeArguments(instance as ts.TypeReference)[position];
  const twin = generic.getProperties().find((property) => checker.getTypeOfSymbol(property) === type);
  const property = twin && instance.getProperty(twin.name);
  return property && checker.getTypeOfSymbol(property);
}

function mentionsTypeParameter(compilation: Compilation, node: ts.Node): boolean {
  const { ts, checker } = compilation;
  if (ts.isTypeReferenceNode(node) && checker.getTypeFromTypeNode(node).isTypeParameter()) return true;
  return ts.forEachChild(node, (child) => mentionsTypeParameter(compilation, child)) ?? false;
}
