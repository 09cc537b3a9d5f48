import type { MigrationInterface, QueryRunner } from 'typeorm';
import { inDialect } from '../../../support/databases';

export class CreateTables1700000000000 implements MigrationInterface {
  constructor(private readonly dialect: 'postgres' | 'sqlite') {}

  async up(runner: QueryRunner) {
    const isPostgres = this.dialect === 'postgres';
    const either = (postgres: string, sqlite: string) => (isPostgres ? postgres : sqlite);
    const to = (table: string, key = 'id') =>
      `${key === 'id' ? 'integer' : 'varchar(8)'} NOT NULL REFERENCES ${table} (${key})`;
    const owned = `id SERIAL KEY, "tenantId" ${to('tenant')}`;
    const inTenant = (column: string, table: string) =>
      `FOREIGN KEY ("tenantId", "${column}") REFERENCES ${table} ("tenantId", id)`;
    const time = either('timestamp', 'datetime');
    const now = `${time} NOT NULL DEFAULT CURRENT_TIMESTAMP`;
    const tree = (table: string) => `id SERIAL KEY, "parentId" integer REFERENCES ${table} (id)`;
    const tables = {
      plan: 'code varchar(8) PRIMARY KEY, price numeric(5, 2) NOT NULL CHECK (price >= 5)',
      country: 'code char(2) PRIMARY KEY CHECK (code = upper(code))',
      region: "id SERIAL KEY, name text NOT NULL CHECK (name IN ('north', 'south'))",
      tenant: `id SERIAL KEY, slug varchar(6) NOT NULL UNIQUE, "planCode" ${to('plan', 'code')}, region ${to('region')},
        "ownerId" integer ${either('', 'REFERENCES person (id)')}`,
      person: `${owned}, email varchar(80) NOT NULL, age integer NOT NULL CHECK (age BETWEEN 18 AND 120),
        token ${either('uuid NOT NULL DEFAULT gen_random_uuid()', 'varchar NOT NULL')}, made ${now}, touched ${now}, "deletedAt" ${time},
        UNIQUE ("tenantId", id)`,
      friend: `a ${to('person')}, b ${to('person')}, since date NOT NULL, PRIMARY KEY (a, b), CHECK (a <> b)`,
      passport: `id SERIAL KEY, "personId" ${to('person')} UNIQUE, "countryCode" char(2) NOT NULL REFERENCES country (code)`,
      team: `${owned}, name varchar(30) NOT NULL, UNIQUE ("tenantId", name)`,
      membership: `"personId" ${to('person')}, "teamId" ${to('team')}, role ${either('role', 'text')} NOT NULL DEFAULT 'member', PRIMARY KEY ("personId", "teamId")`,
      project: `${owned}, code varchar(10) NOT NULL CHECK (code LIKE 'P-%'), starts date NOT NULL, ends date NOT NULL, CHECK (starts < ends),
        UNIQUE ("tenantId", id), UNIQUE ("tenantId", code)`,
      label: `${owned}, colour varchar(7) NOT NULL CHECK (${either("colour ~ '^#[0-9a-f]{6}$'", "colour GLOB '#[0-9a-f]*'")})`,
      task: `${owned}, "projectId" integer NOT NULL, "authorId" integer NOT NULL, "parentId" integer, version integer NOT NULL,
        status varchar(10) NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'done', 'cancelled')), "cancelledAt" ${time},
        CHECK (CASE WHEN status = 'cancelled' THEN "cancelledAt" IS NOT NULL ELSE "cancelledAt" IS NULL END), UNIQUE ("tenantId", id),
        ${inTenant('projectId', 'project')}, ${inTenant('authorId', 'person')}, ${inTenant('parentId', 'task')}`,
      task_label: `"taskId" ${to('task')}, "labelId" ${to('label')}, PRIMARY KEY ("taskId", "labelId")`,
      remark: `id SERIAL KEY, "taskId" integer REFERENCES task (id), "projectId" integer REFERENCES project (id),
        CHECK (${either('num_nonnulls("taskId", "projectId")', '("taskId" IS NOT NULL) + ("projectId" IS NOT NULL)')} = 1)`,
      gift: `id SERIAL KEY, "giverId" ${to('person')}, "takerId" ${to('person')}, CHECK ("giverId" > "takerId")`,
      shift: `id SERIAL KEY, "personId" ${to('person')}, part varchar(5) NOT NULL, UNIQUE ("personId", part)`,
      theme: 'id SERIAL KEY, "isDefault" boolean NOT NULL DEFAULT false',
      customer: `${owned}, nickname integer NOT NULL, zip ${either('zip', 'varchar(5) CHECK (length(zip) = 5)')} NOT NULL,
        "countryCode" char(2) NOT NULL REFERENCES country (code), UNIQUE ("tenantId", id)`,
      address: `id SERIAL KEY, "placeCity" varchar(3) NOT NULL, "placeStreet" varchar(40) NOT NULL, "isMain" boolean NOT NULL, "customerId" ${to('customer')}`,
      invoice: `${owned}, number varchar(12) NOT NULL UNIQUE, total integer NOT NULL CHECK (total > 0), paid integer NOT NULL CHECK (paid <= total),
        due integer GENERATED ALWAYS AS (total - paid) STORED CHECK (due < 1000), "customerId" integer NOT NULL, ${inTenant('customerId', 'customer')}`,
      product: `id ${either('uuid PRIMARY KEY DEFAULT gen_random_uuid()', 'varchar PRIMARY KEY')}, sku varchar(4) NOT NULL, details text NOT NULL`,
      item: `"invoiceId" ${to('invoice')}, position smallint NOT NULL, "productId" ${either('uuid', 'varchar')} NOT NULL REFERENCES product (id),
        quantity integer NOT NULL CHECK (${either('gcd(quantity, 6) = 6', "printf('%d', quantity) LIKE '%6'")}), PRIMARY KEY ("invoiceId", position)`,
      payment: `id SERIAL KEY, kind varchar(4) NOT NULL CHECK (kind IN ('card', 'wire')), "invoiceId" ${to('invoice')}, digits char(4), iban varchar(34),
        CHECK (kind <> 'card' OR digits IS NOT NULL)`,
      refund: `id SERIAL KEY, "paymentId" ${to('payment')}`,
      folder: `${tree('folder')}, mpath varchar DEFAULT ''`,
      topic: tree('topic'),
      topic_closure: `id_ancestor ${to('topic')}, id_descendant ${to('topic')}, PRIMARY KEY (id_ancestor, id_descendant)`,
      menu: `${tree('menu')}, nsleft integer NOT NULL DEFAULT 1, nsright integer NOT NULL DEFAULT 2`,
      upload: `id varchar(20) PRIMARY KEY, size integer NOT NULL, "folderId" ${to('folder')}`,
      booking: `id SERIAL KEY, nights ${either('daterange', 'text')} NOT NULL, spot ${either('point', 'text')} NOT NULL`,
      audit: `id SERIAL KEY, "personId" ${to('person')}`,
      warehouse: `id SERIAL KEY, "keeperId" integer NOT NULL ${either('', 'REFERENCES keeper (id)')}`,
      keeper: `id SERIAL KEY, "warehouseId" ${to('warehouse')}`,
      setting: `${tree('setting')}, name varchar(9) NOT NULL UNIQUE, "tenantId" ${to('tenant')}`,
    };
    const statements = [
      ...(isPostgres
        ? [
            "CREATE TYPE role AS ENUM ('member', 'lead')",
            "CREATE DOMAIN zip AS text CHECK (VALUE ~ '^[0-9]{5}$')",
          ]
        : []),
      ...Object.entries(tables).map(([name, columns]) => `CREATE TABLE ${name} (${columns})`),
      'CREATE UNIQUE INDEX emails ON person (lower(email)) WHERE "deletedAt" IS NULL',
      'CREATE UNIQUE INDEX one_default ON theme ("isDefault") WHERE "isDefault"',
      'CREATE UNIQUE INDEX one_main ON address ("customerId") WHERE "isMain"',
      'CREATE UNIQUE INDEX skus ON product (upper(sku))',
      ...(isPostgres
        ? [
            'ALTER TABLE tenant ADD FOREIGN KEY ("ownerId") REFERENCES person',
            'ALTER TABLE warehouse ADD FOREIGN KEY ("keeperId") REFERENCES keeper DEFERRABLE',
          ]
        : []),
    ];
    for (const sql of statements) await runner.query(inDialect(this.dialect, sql));
  }

  down(): Promise<never> {
    return Promise.reject(new Error('The tests start from an empty database.'));
  }
}
