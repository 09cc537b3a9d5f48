import type ts from 'typescript';
import { locationOf } from '../compilation';

/** Why a type argument cannot be described. Its message is thrown when the call runs. */
export class TypeProblem extends Error {
  private constructor(
    readonly kind: 'generic' | 'unresolved',
    typeArgument: ts.TypeNode,
    explanation: string,
  ) {
    super(`Cannot generate ${typeArgument.getText()} at ${locationOf(typeArgument)}: ${explanation}`);
  }

  static generic(typeArgument: ts.TypeNode, name: string): TypeProblem {
    return new TypeProblem(
      'generic',
      typeArgument,
      `${name} depends on a type parameter, which stands for no one type here.\n` +
        'Take the type as an argument: function make<T>(type: TypeToken<T>) { return EntityGenerator.create(type); }, ' +
        'and call make(typeOf<Customer>()).',
    );
  }

  static unresolved(typeArgument: ts.TypeNode, at: ts.Node): TypeProblem {
    return new TypeProblem(
      'unresolved',
      typeArgument,
      `TypeScript cannot resolve \`${at.getText()}\` at ${locationOf(at)}.\n` +
        'Import or declare the type, and check that tsconfig.json has the `paths` and `types` that it needs.',
    );
  }
}
