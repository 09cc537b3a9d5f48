import ts from 'typescript';

/** The declarations in one of API Extractor's reports. */
export class ApiReport {
  /** By local name. A function has one for each overload. */
  readonly declarations = new Map<string, ts.Node[]>();
  /** From exported name to local name. */
  readonly exports = new Map<string, string>();

  constructor(markdown: string) {
    const code = /^```ts\n([^]*)^```/m.exec(markdown)?.[1] ?? '';
    for (const statement of ts.createSourceFile('api.d.ts', code, ts.ScriptTarget.Latest, true).statements) {
      if (ts.isExportDeclaration(statement)) {
        for (const { name, propertyName = name } of (statement.exportClause as ts.NamedExports).elements)
          this.exports.set(name.text, propertyName.text);
      } else if (!ts.isImportDeclaration(statement)) {
        const node = ts.isVariableStatement(statement)
          ? statement.declarationList.declarations[0]
          : statement;
        const name = (node as ts.NamedDeclaration).name!.getText();
        this.declarations.set(name, [...(this.declarations.get(name) ?? []), node!]);
        if (statement.getText().startsWith('export ')) this.exports.set(name, name);
      }
    }
  }

  /** The members of a union, or else the one type, seen through parentheses and plain aliases. */
  alternatives(node: ts.Node): ts.Node[] {
    if (ts.isUnionTypeNode(node)) return node.types.flatMap((type) => this.alternatives(type));
    if (ts.isParenthesizedTypeNode(node)) return this.alternatives(node.type);
    const target = ts.isTypeReferenceNode(node) && this.declarations.get(node.typeName.getText())?.[0];
    const isPlainAlias = target && ts.isTypeAliasDeclaration(target) && !target.typeParameters;
    return isPlainAlias ? this.alternatives(target.type) : [node];
  }
}
