import { IsEmail, IsIn, IsOptional } from 'class-validator';
import { Field, Key, References, Required, StringLength, Unique } from '../../../src';
import { FakeDatabase } from '../../../src/entries/database';

export class User {
  @Key() id!: number;
  @Required() @StringLength(10) name!: string;
  @Unique() @IsOptional() @IsEmail() email?: string | null;
  @Field() joined?: Date;
  @Field(() => [String]) tags: string[] = [];
  @References(() => User, { onDelete: 'set null' }) @Field(() => Number) managerId?: number | null;
  active = true;
}

export class Group {
  @Key() code!: string;
}

export class Membership {
  @Key() @References(() => User, { onDelete: 'cascade' }) userId!: number;
  @Key() @References(() => Group) groupCode!: string;
}

@Unique(['userId', 'role'])
export class Role {
  @Key() id!: bigint;
  @References(() => User, { onDelete: 'cascade' }) userId!: number;
  @IsIn(['reader', 'writer', 'owner']) role!: string;
}

export const createDatabase = (options?: { lockTimeout: number }) =>
  FakeDatabase.create({ memberships: Membership, roles: Role, users: User, groups: Group }, options);

export const contents = ({ tables }: { tables: Record<string, Iterable<unknown>> }) =>
  Object.values(tables).map((table) => [...table]);
