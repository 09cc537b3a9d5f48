import * as orm from 'drizzle-orm';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import type { DialectName } from '../../support/databases';

/* eslint-disable @typescript-eslint/no-explicit-any -- one declaration serves every dialect and version */

// Only an ORM knows that `plan_kind` is an enum and that `owner_id` refers to a member. None knows of `legacy_code`.

export function statements(dialect: DialectName, isDrizzle: boolean): string[] {
  const isLite = dialect === 'sqlite';
  const time = isLite ? (isDrizzle ? 'INTEGER' : 'DATETIME') : 'TIMESTAMP(3)';
  const [json, bytes] =
    dialect === 'postgres' ? ['JSONB', 'BYTEA'] : [isLite && isDrizzle ? 'TEXT' : 'JSON', 'BLOB'];
  return [
    `CREATE TABLE orgs (id SERIAL KEY, display_name VARCHAR(40) NOT NULL UNIQUE, plan_kind VARCHAR(20) NOT NULL,
      created_at ${time} NOT NULL)`,
    `CREATE TABLE org_members (id VARCHAR(40) PRIMARY KEY, org_id INTEGER NOT NULL REFERENCES orgs (id),
      full_name VARCHAR(60) NOT NULL)`,
    `CREATE TABLE projects (id SERIAL KEY, org_id INTEGER NOT NULL REFERENCES orgs (id), owner_id VARCHAR(40) NOT NULL,
      budget_cents ${isLite && isDrizzle ? 'BLOB' : 'BIGINT'} NOT NULL, day_rate DECIMAL(6, 2) NOT NULL,
      settings ${json} NOT NULL, is_open ${isLite && isDrizzle ? 'INTEGER' : 'BOOLEAN'} NOT NULL, logo ${bytes},
      starts_at ${dialect === 'postgres' ? 'TIMESTAMPTZ(3)' : time} NOT NULL, legacy_code VARCHAR(8) NOT NULL)`,
    `CREATE TABLE tasks (id SERIAL KEY, project_id INTEGER NOT NULL REFERENCES projects (id), title VARCHAR(80) NOT NULL,
      work_hours INTEGER NOT NULL CHECK (work_hours BETWEEN 41 AND 48), touched_at ${time} NOT NULL)`,
  ];
}

let lastId = 0;

export function drizzleSchema(dialect: DialectName) {
  const core: any = { postgres: pg, mysql, mariadb: mysql, sqlite }[dialect];
  const isLite = dialect === 'sqlite';
  const table = core.pgTable ?? core.mysqlTable ?? core.sqliteTable;
  const int = core.int ?? core.integer;
  const id = () => (dialect === 'postgres' ? core.serial() : int()).primaryKey();
  const text = (name: string, config = {}) =>
    (isLite ? core.text : core.varchar)(name, { length: 40, ...config }).notNull();
  const time = (name: string, config = {}) =>
    (isLite
      ? int(name, { mode: 'timestamp_ms' })
      : (core.datetime ?? core.timestamp)(name, config)
    ).notNull();
  const bytes = core.customType({
    dataType: () => 'bytea',
    fromDriver: (value: Uint8Array) => Buffer.from(value),
  });

  const org = table('orgs', {
    id: id(),
    displayName: text('display_name'),
    planKind: text('plan_kind', { enum: ['FREE', 'PRO'] }),
    createdAt: time('created_at').$defaultFn(() => new Date()),
  });
  const orgMember = table('org_members', {
    id: text('id')
      .primaryKey()
      .$defaultFn(() => `c${String(++lastId).padStart(24, '0')}`),
    orgId: int('org_id')
      .notNull()
      .references(() => org.id),
    fullName: text('full_name'),
  });
  const project = table('projects', {
    id: id(),
    orgId: int('org_id')
      .notNull()
      .references(() => org.id),
    ownerId: text('owner_id'),
    budgetCents: (isLite ? core.blob : core.bigint)('budget_cents', { mode: 'bigint' }).notNull(),
    dayRate: (core.numeric ?? core.decimal)('day_rate').notNull(),
    settings: (isLite
      ? core.text('settings', { mode: 'json' })
      : (core.jsonb ?? core.json)('settings')
    ).notNull(),
    isOpen: (isLite ? int('is_open', { mode: 'boolean' }) : core.boolean('is_open')).notNull(),
    logo: bytes('logo'),
    startsAt: time('starts_at', { withTimezone: true }),
  });
  const task = table('tasks', {
    id: id(),
    projectId: int('project_id')
      .notNull()
      .references(() => project.id),
    title: text('title'),
    workHours: int('work_hours').notNull(),
    touchedAt: time('touched_at').$onUpdate(() => new Date()),
  });
  const tables = { org, orgMember, project, task };
  const { defineRelations, relations } = orm as any;
  if (defineRelations) {
    const all = defineRelations(tables, (r: any) => ({
      orgMember: { owned: r.many.project() },
      project: {
        owner: r.one.orgMember({ from: r.project.ownerId, to: r.orgMember.id }),
        tasks: r.many.task({ from: r.project.id, to: r.task.projectId }),
      },
    }));
    return { tables, config: { relations: all } };
  }
  const schema = {
    ...tables,
    ofMember: relations(orgMember, ({ many }: any) => ({ owned: many(project) })),
    ofProject: relations(project, ({ one, many }: any) => ({
      owner: one(orgMember, { fields: [project.ownerId], references: [orgMember.id] }),
      tasks: many(task),
    })),
    ofTask: relations(task, ({ one }: any) => ({
      project: one(project, { fields: [task.projectId], references: [project.id] }),
    })),
  };
  return { tables, config: { schema, mode: 'default' } };
}

export const prismaModels = (dialect: DialectName) => `
enum Plan {
  FREE @map("no charge")
  PRO  @map("paid")
}
model Org {
  id          Int         @id @default(autoincrement())
  displayName String      @unique @map("display_name")
  planKind    Plan        @map("plan_kind")
  createdAt   DateTime    @default(now()) @map("created_at")
  members     OrgMember[]
  projects    Project[]
  @@map("orgs")
}
model OrgMember {
  id       String    @id @default(cuid())
  orgId    Int       @map("org_id")
  fullName String    @map("full_name")
  org      Org       @relation(fields: [orgId], references: [id])
  owned    Project[]
  @@map("org_members")
}
model Project {
  id          Int       @id @default(autoincrement())
  orgId       Int       @map("org_id")
  ownerId     String    @map("owner_id")
  budgetCents BigInt    @map("budget_cents")
  dayRate     Decimal   @map("day_rate")
  settings    Json
  isOpen      Boolean   @map("is_open")
  logo        Bytes?
  startsAt    DateTime  @map("starts_at") ${dialect === 'postgres' ? '@db.Timestamptz(3)' : ''}
  org         Org       @relation(fields: [orgId], references: [id])
  owner       OrgMember @relation(fields: [ownerId], references: [id])
  tasks       Task[]
  @@map("projects")
}
model Task {
  id        Int      @id @default(autoincrement())
  projectId Int      @map("project_id")
  title     String
  workHours Int      @map("work_hours")
  touchedAt DateTime @updatedAt @map("touched_at")
  project   Project  @relation(fields: [projectId], references: [id])
  @@map("tasks")
}`;
