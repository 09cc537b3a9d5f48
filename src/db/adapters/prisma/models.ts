import type { OrmValues } from '../../../core/model/sql/orm-column';
import { unlessThrown } from '../../../core/support/attempt';
import { isArray, isDate, isObject, isPlainObject } from '../../../core/support/guards';
import type { OrmColumn, OrmRelation, OrmTable } from '../../schema/orm-table';
import type { TableName } from '../../schema/table-definition';
import { idMaker } from './ids';
import type { PrismaBlock, PrismaCall, PrismaEntry, PrismaValue } from './parse-schema';
import { isDecimal } from './query';

type HasAttributes = Pick<PrismaEntry, 'attributes'>;

/** A Decimal is held as text, which Prisma takes too. */
const SCALARS: Readonly<Record<string, OrmValues>> = {
  String: { heldAs: 'string' },
  Int: { heldAs: 'number' },
  Float: { heldAs: 'number' },
  BigInt: { heldAs: 'bigint' },
  Decimal: { heldAs: 'string' },
  Boolean: { heldAs: 'boolean' },
  DateTime: { heldAs: 'date' },
  Json: { heldAs: 'json' },
  Bytes: {},
};

/** Prisma holds a time of day as a Date on the first day of 1970. */
const TIME_OF_DAY: OrmValues['conversion'] = {
  write: (value) =>
    isDate(value) || String(value).includes('T')
      ? new Date(value as Date).toISOString().slice(11, -1)
      : value,
  read: (value) => (isDate(value) ? value : new Date(`1970-01-01T${String(value).replace(/[+-].*/, '')}Z`)),
};

/** The models of a schema that the client has. */
export function modelsIn(blocks: readonly PrismaBlock[]): PrismaBlock[] {
  return blocks.filter((each) => each.keyword === 'model' && !attribute(each, 'ignore'));
}

/** The client's property for a model. */
export function delegateName({ name }: PrismaBlock): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

export function tableNameOf(model: PrismaBlock, schema?: string): TableName {
  return { schema: textIn(model, 'schema') ?? schema, tableName: textIn(model, 'map') ?? model.name };
}

/** The tables of the models, and those of their implicit many-to-many relations. `schema` is where they are by default. */
export function modelTables(blocks: readonly PrismaBlock[], schema: string | undefined): OrmTable[] {
  const models = new Map(modelsIn(blocks).map((each) => [each.name, each]));
  const enums = new Map(blocks.filter(({ keyword }) => keyword === 'enum').map((each) => [each.name, each]));
  const junctions: OrmTable[] = [];

  const relationOf = (model: PrismaBlock, field: PrismaEntry): OrmRelation | [] => {
    const target = models.get(field.type!);
    const opposite = target?.entries.find(
      (each) =>
        each !== field && each.type === model.name && textIn(each, 'relation') === textIn(field, 'relation'),
    );
    if (!target || !opposite) return [];
    const known = { name: field.name, target: tableNameOf(target, schema), isList: field.isList };
    const [own, other] = [keyIn(field), keyIn(opposite)];
    if (own) return { ...known, properties: own.fields, targetProperties: own.references, holdsKey: true };
    if (other)
      return { ...known, properties: other.references, targetProperties: other.fields, holdsKey: false };
    // The column A refers to the model whose name comes first, or else to that of the field whose name does.
    const isFirst = model === target ? field.name < opposite.name : model.name < target.name;
    const [first, second] = isFirst ? [model, target] : [target, model];
    const tableName = `_${textIn(field, 'relation') ?? `${first.name}To${second.name}`}`;
    const table = { schema: tableNameOf(first, schema).schema, tableName };
    const columns = ['A', 'B'].map((name) => ({ name, property: name }));
    if (isFirst) junctions.push({ ...table, name: tableName, columns, relations: [] });
    const through = { table, properties: [isFirst ? 'A' : 'B'], targetProperties: [isFirst ? 'B' : 'A'] };
    return { ...known, properties: idOf(model), targetProperties: idOf(target), through };
  };

  const tables = [...models.values()].map((model): OrmTable => {
    const fields = model.entries.filter((each) => !attribute(each, 'ignore'));
    return {
      ...tableNameOf(model, schema),
      name: delegateName(model),
      aliases: [model.name],
      columns: fields.flatMap((each) => columnOf(each, enums.get(each.type!))),
      relations: fields.flatMap((each) => relationOf(model, each)),
    };
  });
  return [...tables, ...junctions];
}

function columnOf(field: PrismaEntry, members: PrismaBlock | undefined): OrmColumn | [] {
  const { name, type = '', isOptional, isList, attributes } = field;
  if (!members && !Object.hasOwn(SCALARS, type)) return [];
  const stated = argumentOf(attribute(field, 'default'), 'value');
  const call = isObject(stated) && !isArray(stated) ? (stated as PrismaCall) : undefined;
  const id = call && !members ? idMaker(call.name, call.args.get(0)) : undefined;
  const isTimed = attribute(field, 'updatedAt') !== undefined || (call?.name === 'now' && !members);
  const isTimeOfDay = !isList && attributes.some((each) => /\.Time(tz)?$/.test(each.name));
  return {
    ...(members
      ? { members: new Map(members.entries.map((each) => [each.name, textIn(each, 'map') ?? each.name])) }
      : isTimeOfDay
        ? { conversion: TIME_OF_DAY }
        : SCALARS[type]),
    name: textIn(field, 'map') ?? name,
    property: name,
    plain: type === 'Decimal' || type === 'Json' ? plain : undefined,
    isRequired: !isOptional && !isList,
    automatic: id ?? (isTimed ? () => new Date() : undefined),
    isRandomId: id !== undefined && !(call!.name === 'nanoid' && call!.args.size > 0),
    default: stated === undefined ? undefined : constantOf(stated, members ? 'enum' : type),
  };
}

/** `Prisma.DbNull` is SQL's NULL, and `Prisma.JsonNull` is the document `null`. */
function plain(value: unknown): unknown {
  if (isArray(value)) return value.map((each) => (isDecimal(each) ? each.toFixed() : each));
  if (isDecimal(value)) return value.toFixed();
  if (!isObject(value) || isPlainObject(value)) return value;
  const name = (value as { toString(): string }).toString();
  if (name === 'Prisma.JsonNull') return { toJSON: () => null };
  return name === 'Prisma.DbNull' ? null : value;
}

/** Undefined for a default that is a function. */
function constantOf(value: PrismaValue, type: string): unknown {
  if (isArray(value)) return (value as PrismaValue[]).map((each) => constantOf(each, type));
  if (isObject(value)) {
    const { name, args } = value as PrismaCall;
    return args.size > 0 || name === 'dbgenerated'
      ? undefined
      : type === 'enum'
        ? name
        : type === 'Boolean'
          ? name === 'true'
          : undefined;
  }
  if (type === 'Json') return unlessThrown((): unknown => JSON.parse(value as string));
  return type === 'Bytes' ? Buffer.from(value as string, 'base64') : value;
}

function keyIn(field: PrismaEntry): { fields: string[]; references: string[] } | undefined {
  const namesIn = (key: string): string[] =>
    [attribute(field, 'relation')?.args.get(key) ?? []].flat().map((each) => (each as PrismaCall).name);
  return namesIn('fields').length > 0
    ? { fields: namesIn('fields'), references: namesIn('references') }
    : undefined;
}

function idOf({ entries }: PrismaBlock): string[] {
  return entries.filter((each) => attribute(each, 'id')).map(({ name }) => name);
}

function attribute({ attributes }: HasAttributes, name: string): PrismaCall | undefined {
  return attributes.find((each) => each.name === name);
}

/** The first argument, which may be given by its name. */
function argumentOf(call: PrismaCall | undefined, name: string): PrismaValue | undefined {
  return call?.args.get(0) ?? call?.args.get(name);
}

function textIn(holder: HasAttributes, name: string): string | undefined {
  const value = argumentOf(attribute(holder, name), 'name');
  return typeof value === 'string' ? value : undefined;
}
