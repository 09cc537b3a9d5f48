import ts from 'typescript';
import { ApiReport } from './api-report';

/** What a program that used the released API could miss, or undefined. */
type Loss = string | undefined;
/** Whether users give a value of the type, or get one. */
type Role = 'input' | 'result';
type Parts = Partial<Record<'name' | 'questionToken' | 'dotDotDotToken' | 'default', ts.Node>> & {
  members?: readonly ts.Node[];
  operator?: ts.SyntaxKind;
};

/** Compares reports, each given by its entry point. Types are followed, so one that is not exported may be renamed. */
export function apiLosses(released: Record<string, string>, current: Record<string, string>): string[] {
  return Object.entries(released).flatMap(([entry, markdown]) => {
    if (current[entry] === undefined) return [`${entry}: the entry point is gone`];
    const [before, results] = [new ApiReport(markdown), new Set<ts.Node>()];
    // Comparing the release with itself finds its result types, which may gain members.
    new Comparison(before, before, results).losses();
    const losses = new Comparison(before, new ApiReport(current[entry]), results).losses();
    return [...new Set(losses)].map((loss) => `${entry}: ${loss}`);
  });
}

class Comparison {
  private readonly known = new Map<string, Loss>();

  constructor(
    private readonly before: ApiReport,
    private readonly after: ApiReport,
    private readonly results: Set<ts.Node>,
  ) {}

  losses(): string[] {
    return [...this.before.exports].flatMap(([name, local]) => {
      const now = this.after.declarations.get(this.after.exports.get(name) ?? '');
      if (!now) return `${name} is not exported`;
      return this.eachKept(this.before.declarations.get(local)!, now, 'input') ?? [];
    });
  }

  /** Each overload or union member must live on in one of the new ones. */
  private eachKept(old: ts.Node[], now: ts.Node[], role: Role): Loss {
    return first(old, (node, index) => {
      const losses = now.map((candidate) => this.compare(node, candidate, role));
      if (losses.includes(undefined)) return undefined;
      return now.length < old.length ? `${quote(node)} is gone` : losses[index];
    });
  }

  private compare(old: ts.Node, now: ts.Node, role: Role): Loss {
    const key = [old.kind, old.pos, old.end, now.kind, now.pos, now.end, role].join();
    // A pair is taken to match while it is being compared, so that recursive types end.
    if (!this.known.has(key)) this.known.set(key, undefined).set(key, this.compareAnew(old, now, role));
    return this.known.get(key);
  }

  private compareAnew(old: ts.Node, now: ts.Node, role: Role): Loss {
    if (ts.isConditionalTypeNode(now) && this.isNewLiteral(now.extendsType))
      return this.compare(old, now.falseType, role);
    const isWidened = role === 'input' && ts.isIntersectionTypeNode(now) && !ts.isIntersectionTypeNode(old);
    if (isWidened && now.types.slice(1).every((each) => this.addsOnlyOptions(each)))
      return this.compare(old, now.types[0]!, role);
    const changed = `${quote(old)} became ${quote(now)}`;
    const [oldTypes, newTypes] = [this.before.alternatives(old), this.after.alternatives(now)];
    if (oldTypes[0] !== old || newTypes[0] !== now) {
      // Code that reads a `string` does not compile against `string | null`.
      if (role === 'result' && oldTypes.length === 1 && newTypes.length > 1) return changed;
      return this.eachKept(oldTypes, newTypes, role);
    }
    if (old.kind !== now.kind || parts(old).operator !== parts(now).operator) return changed;

    if (ts.isIdentifier(old) && JUDGED_BY_COMPILING.includes(old.text) && now.getText() === old.text) return;
    const declared = ts.isIdentifier(old) && this.before.declarations.get(old.text);
    if (declared) return this.eachKept(declared, this.after.declarations.get(now.getText()) ?? [], role);
    if (ts.isToken(old)) return old.getText() === now.getText() ? undefined : changed;

    const [wasOptional, isOptional] = [old, now].map((node) => Boolean(parts(node).questionToken));
    if (wasOptional !== isOptional && (wasOptional || role === 'result')) return changed;

    return (
      first(GROUPS, (isInGroup) => {
        const [olds, nows] = [old, now].map((node) => childrenOf(node).filter(isInGroup));
        const isHarmless = (added: ts.Node) =>
          mayBeLeftOut(added) || (ts.isHeritageClause(now) && this.addsOnlyOptions(added));
        if (nows!.length < olds!.length || !nows!.slice(olds!.length).every(isHarmless)) return changed;
        return first(olds!, (child, index) => this.compare(child, nows![index]!, roleOf(child, role)));
      }) ?? this.compareMembers(old, now, ts.isClassDeclaration(old) ? 'result' : role)
    );
  }

  /** Whether a type has nothing but optional members, under names that the release did not have. */
  private addsOnlyOptions(type: ts.Node): boolean {
    const released = [...this.before.declarations.values()].flat().flatMap(membersOf).map(keyOf);
    const isNewOption = (member: ts.Node) => mayBeLeftOut(member) && !released.includes(keyOf(member));
    const isPlain = (node: ts.Node) =>
      ts.isTypeLiteralNode(node) || (ts.isInterfaceDeclaration(node) && !node.heritageClauses);
    const holders = this.after.declarations.get(type.getText()) ?? [type];
    return holders.every((holder) => isPlain(holder) && membersOf(holder).every(isNewOption));
  }

  /** No released program can reach a branch for a name that the release did not have. */
  private isNewLiteral(type: ts.Node): boolean {
    const isLiteral = ts.isLiteralTypeNode(type) && ts.isStringLiteral(type.literal);
    const released = [...this.before.declarations.values()].flat();
    return isLiteral && !released.some((node) => node.getText().includes(type.getText()));
  }

  private compareMembers(old: ts.Node, now: ts.Node, role: Role): Loss {
    if (role === 'result') this.results.add(old);
    const named = (holder: ts.Node, key: string) => membersOf(holder).filter((node) => keyOf(node) === key);
    const required = membersOf(now).find((node) => !mayBeLeftOut(node) && !named(old, keyOf(node)).length);
    if (required && !this.results.has(old)) return `${quote(required)} is new and required`;
    return first(membersOf(old).map(keyOf), (key) => this.eachKept(named(old, key), named(now, key), role));
  }
}

/** Their text does not show what they accept. `__tests__/types/editor.test.ts` compiles released uses of them. */
const JUDGED_BY_COMPILING = ['Part', 'Override', 'Fixed'];

/** Children are compared in order within each group, so that the first two may grow at the end. */
const GROUPS: ((node: ts.Node) => boolean)[] = [
  ts.isTypeParameterDeclaration,
  ts.isParameter,
  (node) => !ts.isTypeParameterDeclaration(node) && !ts.isParameter(node),
];

const parts = (node: ts.Node) => node as Parts;
const membersOf = (node: ts.Node) => parts(node).members ?? [];
const keyOf = (member: ts.Node) =>
  `${member.getText().startsWith('static ')} ${parts(member).name?.getText() ?? member.kind}`;

function mayBeLeftOut(node: ts.Node): boolean {
  const { questionToken, dotDotDotToken, default: fallback } = parts(node);
  // The compiler demands a default for any type argument that a released reference leaves out.
  const isTypeArgument =
    (ts.isTypeReferenceNode(node.parent) || ts.isExpressionWithTypeArguments(node.parent)) &&
    node.parent.typeArguments?.some((each, index) => each === node && index > 0);
  return Boolean(isTypeArgument) || Boolean(questionToken ?? dotDotDotToken ?? fallback);
}

/** Without those that are compared in another way, or do not matter. */
function childrenOf(node: ts.Node): ts.Node[] {
  const { name, questionToken } = parts(node);
  const skipped = [ts.isTypeParameterDeclaration(node) ? undefined : name, questionToken, ...membersOf(node)];
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children.filter((child) => !skipped.includes(child) && child.kind !== ts.SyntaxKind.ExportKeyword);
}

function roleOf(node: ts.Node, outer: Role): Role {
  const { parent } = node;
  if (ts.isTypeParameterDeclaration(node)) return 'input';
  if (ts.isVariableDeclaration(parent)) return 'result';
  if (!ts.isFunctionLike(parent)) return outer;
  const isCallback = ts.isFunctionTypeNode(parent) && outer === 'input';
  return ts.isParameter(node) === isCallback ? 'result' : 'input';
}

function first<T>(items: readonly T[], lossIn: (item: T, index: number) => Loss): Loss {
  return items.map(lossIn).find((loss) => loss !== undefined);
}

function quote(node: ts.Node): string {
  const owner = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent))!;
  return `\`${node.getText().split('\n')[0]}\` in ${parts(owner).name?.getText() ?? owner.getText()}`;
}
