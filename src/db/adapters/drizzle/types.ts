/** A Drizzle database, or one of its transactions. */
export interface DrizzleClient {
  readonly selectDistinct: unknown;
  readonly _: unknown;
}

/** A Drizzle table whose rows have this type. */
export interface DrizzleTableOf<Row> {
  readonly $inferSelect: Row;
}

/** A table, with the relations and the other tables of its database's schema. */
export interface DrizzleShape<Db, Row> {
  readonly row: Row;
  readonly input: Row;
  readonly one: RelationShapes<Db, Row, 'one'>;
  readonly many: RelationShapes<Db, Row, 'many'> & {
    readonly [
      Key in keyof DrizzleRows<Db> as Exclude<
        Key | `${Key & string}.${string}`,
        keyof Row | keyof RelationsFor<Db, Row>
      >
    ]: DrizzleShape<Db, DrizzleRows<Db>[Key]>;
  };
}

/** The shapes of the schema's tables, by their keys. */
export type DrizzleShapes<Db> = {
  readonly [Key in keyof DrizzleRows<Db>]: DrizzleShape<Db, DrizzleRows<Db>[Key]>;
};

/** The rows of the schema's tables, by their keys. */
type DrizzleRows<Db> = RowsIn<
  Db extends { readonly _: { readonly relations: infer Relations } }
    ? { [Key in keyof Relations]: Relations[Key] extends { readonly table: infer Table } ? Table : never }
    : Db extends { readonly _: { readonly fullSchema: infer Schema } }
      ? Schema
      : unknown
>;

type RowsIn<Schema> = {
  [
    Key in keyof Schema as string extends Key
      ? never
      : Schema[Key] extends DrizzleTableOf<unknown>
        ? Key
        : never
  ]: Schema[Key] extends DrizzleTableOf<infer Row> ? Row : never;
};

/** Each table's `relations`, by its key. */
type RelationalConfig<Db> = Db extends { readonly _: { readonly relations: infer Config } }
  ? Config
  : Db extends { readonly _: { readonly schema: infer Config } }
    ? NonNullable<Config>
    : unknown;

/** A factory shows only its row's type, so the table is found by that. */
type KeyFor<Db, Row> = {
  [Key in keyof DrizzleRows<Db>]: [Row, DrizzleRows<Db>[Key]] extends [DrizzleRows<Db>[Key], Row]
    ? Key
    : never;
}[keyof DrizzleRows<Db>];

type RelationsFor<Db, Row> = [KeyFor<Db, Row>] extends [never]
  ? unknown
  : RelationalConfig<Db>[KeyFor<Db, Row> & keyof RelationalConfig<Db>] extends {
        readonly relations: infer Relations;
      }
    ? [Relations] extends [never]
      ? unknown
      : Relations
    : unknown;

type RelationShapes<Db, Row, Kind, Relations = RelationsFor<Db, Row>> = {
  readonly [
    Name in keyof Relations as string extends Name
      ? never
      : KindOfRelation<Relations[Name]> extends Kind
        ? Name
        : never
  ]: DrizzleShape<Db, DrizzleRows<Db>[TargetKey<Db, Relations[Name]> & keyof DrizzleRows<Db>]>;
};

type KindOfRelation<Relation> = Relation extends { readonly relationType: infer Kind }
  ? Kind
  : Relation extends { readonly isNullable: unknown }
    ? 'one'
    : 'many';

/** In 0.45 a relation knows only its target's name in the database. */
type TargetKey<Db, Relation> = Relation extends { readonly targetTableName: infer Key }
  ? Key
  : Relation extends { readonly referencedTableName: infer Name }
    ? {
        [Key in keyof RelationalConfig<Db>]: RelationalConfig<Db>[Key] extends { readonly dbName: Name }
          ? Key
          : never;
      }[keyof RelationalConfig<Db>]
    : never;
