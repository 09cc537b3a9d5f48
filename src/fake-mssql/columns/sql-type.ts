/** Node's Buffer, named so that these types compile without Node's own. */
export type NodeBuffer = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer B } }
  ? B
  : Uint8Array;

type ExactType = 'decimal' | 'numeric' | 'money' | 'smallmoney';
type NumberType = 'tinyint' | 'smallint' | 'int' | 'float' | 'real' | ExactType;
type TextType = 'char' | 'varchar' | 'nchar' | 'nvarchar' | 'text' | 'ntext' | 'uniqueidentifier' | 'xml';
type BinaryType = 'binary' | 'varbinary' | 'image' | 'timestamp' | 'rowversion' | 'udt' | 'hierarchyid';
type DateType = 'date' | 'time' | 'smalldatetime' | 'datetime' | 'datetime2' | 'datetimeoffset';

/** The name of a SQL Server type. Its length, precision and scale are options of `column`. */
export type SqlType = NumberType | 'bigint' | 'bit' | TextType | BinaryType | DateType | 'sql_variant';

/** What the `mssql` driver gives for a type. A bigint is a string. */
export type SqlValue<Type extends SqlType = SqlType> = Type extends NumberType
  ? number
  : Type extends 'bit'
    ? boolean
    : Type extends DateType
      ? Date
      : Type extends BinaryType
        ? NodeBuffer
        : Type extends 'sql_variant'
          ? string | number | boolean | Date | NodeBuffer
          : string;

/** What may be written for a type. */
export type SqlInput<Type extends SqlType = SqlType> = Type extends 'bigint' | ExactType
  ? number | bigint | string
  : Type extends BinaryType
    ? Uint8Array
    : SqlValue<Type>;
