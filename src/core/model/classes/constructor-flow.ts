import type { AnyNode, CallExpression, Function as FunctionNode } from 'acorn';
import { type Class, classOf } from '../../support/class';
import { constructorSyntax, parameterName } from '../../support/class-source';
import { memberName, nameOf, passedOn, thisField, walk } from './syntax';

/** Where a constructor's source text sends one argument. */
export interface ParameterFlow {
  readonly name: string | undefined;
  readonly hasDefault: boolean;
  /** The fields that receive the argument itself. */
  readonly fields: string[];
  /** The fields that receive one of its keys, by key; undefined for a key that is read but not stored. */
  readonly keys: Map<string, string | undefined>;
  /** The argument is copied onto the instance whole. */
  spread: boolean;
}

interface Origin {
  readonly flow: ParameterFlow;
  readonly key?: string;
}

/** Reads the text rather than trying arguments out, since a constructor may refuse them or have effects. */
export function constructorFlows(type: Class<object> | undefined): ParameterFlow[] {
  if (type === undefined) return [];
  const inherited = constructorFlows(classOf(type.prototype));
  const constructor = constructorSyntax(type);
  if (constructor === undefined || forwardsEverything(constructor)) return inherited;
  return new FlowTracer(type, constructor, inherited).flows;
}

function forwardsEverything(constructor: FunctionNode): boolean {
  let forwards = constructor.params[0]?.type === 'RestElement';
  walk(constructor.body, (node) => {
    forwards ||= constructor.params.length === 0 && node.type === 'Identifier' && node.name === 'arguments';
  });
  return forwards;
}

class FlowTracer {
  readonly flows: ParameterFlow[];
  private readonly locals: Map<string, Origin> = new Map<string, Origin>();

  constructor(
    type: Class,
    constructor: FunctionNode,
    private readonly inherited: readonly ParameterFlow[],
  ) {
    const parameters = constructor.params.filter((parameter) => parameter.type !== 'RestElement');
    this.flows = parameters.map((parameter, index) => {
      const hasDefault = parameter.type === 'AssignmentPattern';
      const flow = {
        name: parameterName(type, index),
        hasDefault,
        fields: [],
        keys: new Map(),
        spread: false,
      };
      this.declare(parameter, { flow });
      return flow;
    });
    walk(constructor.body, (node) => {
      if (node.type === 'VariableDeclarator' && node.init) this.declare(node.id, this.originOf(node.init));
      if (node.type === 'AssignmentExpression') this.store(thisField(node.left), this.originOf(node.right));
      if (node.type === 'CallExpression') this.follow(node);
      if (node.type === 'MemberExpression') this.noteRead(this.originOf(node));
    });
  }

  private declare(pattern: AnyNode, origin: Origin | undefined): void {
    if (origin === undefined) return;
    if (pattern.type === 'AssignmentPattern') this.declare(pattern.left, origin);
    if (pattern.type === 'Identifier') this.locals.set(pattern.name, origin);
    if (pattern.type !== 'ObjectPattern' || origin.key !== undefined) return;
    for (const property of pattern.properties) {
      const key = property.type === 'Property' ? nameOf(property.key, property.computed) : undefined;
      this.noteRead({ flow: origin.flow, key });
      this.declare(property.type === 'Property' ? property.value : property.argument, {
        flow: origin.flow,
        key,
      });
    }
  }

  private originOf(expression: AnyNode | undefined): Origin | undefined {
    const node = expression && passedOn(expression);
    if (node?.type === 'Identifier') return this.locals.get(node.name);
    if (node?.type !== 'MemberExpression') return undefined;
    const [holder, key] = [this.originOf(node.object), memberName(node)];
    return holder && holder.key === undefined && key !== undefined ? { flow: holder.flow, key } : undefined;
  }

  private noteRead(origin: Origin | undefined): void {
    if (origin?.key !== undefined && !origin.flow.keys.has(origin.key))
      origin.flow.keys.set(origin.key, undefined);
  }

  private store(field: string | undefined, origin: Origin | undefined): void {
    if (field === undefined || origin === undefined) return;
    if (origin.key === undefined) origin.flow.fields.push(field);
    else if (origin.flow.keys.get(origin.key) === undefined) origin.flow.keys.set(origin.key, field);
  }

  private follow({ callee, arguments: args }: CallExpression): void {
    if (callee.type === 'Super')
      args.forEach((argument, index) => this.passUp(argument, this.inherited[index]));
    if (
      callee.type !== 'MemberExpression' ||
      memberName(callee) !== 'assign' ||
      args[0]?.type !== 'ThisExpression'
    )
      return;
    for (const source of args.slice(1)) this.passKeys(source, (key) => key, true);
  }

  private passUp(argument: AnyNode, parent: ParameterFlow | undefined): void {
    if (parent === undefined) return;
    const origin = this.originOf(argument);
    for (const field of parent.fields) this.store(field, origin);
    for (const [key, field] of origin && origin.key === undefined ? parent.keys : []) {
      this.store(field, { flow: origin!.flow, key });
    }
    this.passKeys(
      argument,
      (key) => parent.keys.get(key) ?? (parent.spread ? key : undefined),
      parent.spread,
    );
  }

  /** Follows an object whose keys end up in fields: `props`, or `{ id, name }`. */
  private passKeys(source: AnyNode, fieldFor: (key: string) => string | undefined, spread: boolean): void {
    const origin = this.originOf(source);
    if (spread && origin && origin.key === undefined) origin.flow.spread = true;
    for (const property of source.type === 'ObjectExpression' ? source.properties : []) {
      const key = property.type === 'Property' ? nameOf(property.key, property.computed) : undefined;
      if (property.type === 'Property' && key !== undefined)
        this.store(fieldFor(key), this.originOf(property.value));
    }
  }
}
