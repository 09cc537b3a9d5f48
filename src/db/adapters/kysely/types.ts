/* eslint-disable @typescript-eslint/ban-ts-comment -- The declarations must compile in a project with no Kysely. */

/** Kysely, or one of its transactions. */
export interface KyselyClient {
  readonly selectFrom: unknown;
  readonly withoutPlugins: unknown;
}

/** The shapes of a client's tables, by their names. Types do not show which are children, so any may be. */
export type KyselyShapes<Client> = {
  readonly [Name in keyof TablesOfKysely<Client> & string]: KyselyShape<TablesOfKysely<Client>, Name>;
};

interface KyselyShape<Db, Table extends keyof Db> {
  readonly row: {
    [Name in keyof Db[Table] as [Side<Db[Table][Name], '__select__'>] extends [never] ? never : Name]: Side<
      Db[Table][Name],
      '__select__'
    >;
  };
  readonly input: { [Name in keyof Db[Table]]: Side<Db[Table][Name], '__select__' | '__insert__'> };
  readonly one: unknown;
  readonly many: {
    [Name in keyof Db & string as Exclude<Name | `${Name}.${string}`, keyof Db[Table]>]: KyselyShape<
      Db,
      Name
    >;
  };
}

/** One of the types in a `ColumnType`. */
type Side<Column, Use extends '__select__' | '__insert__'> =
  Column extends Record<'__select__' | '__insert__', unknown> ? Column[Use] : Column;

// Only Kysely's own classes show a client's tables, and it declares them once for `import` and once for `require`.
type TablesOfKysely<Client> = Client extends { connection(): infer Builder }
  ? Builder extends BuilderByImport<infer Db>
    ? Db
    : Builder extends BuilderByRequire<infer Db>
      ? Db
      : never
  : never;

/* eslint-disable @typescript-eslint/consistent-type-imports, @typescript-eslint/no-unsafe-assignment -- only a type import can be ignored where Kysely is missing */
// prettier-ignore
/** @ts-ignore */
type BuilderByImport<Db> = import('kysely', { with: { 'resolution-mode': 'import' } }).ConnectionBuilder<Db>;

// prettier-ignore
/** @ts-ignore */
type BuilderByRequire<Db> = import('kysely', { with: { 'resolution-mode': 'require' } }).ConnectionBuilder<Db>;
/* eslint-enable */
