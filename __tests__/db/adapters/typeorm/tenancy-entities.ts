import {
  AfterInsert,
  BeforeInsert,
  Check,
  ChildEntity,
  Column,
  CreateDateColumn,
  DeleteDateColumn,
  Entity,
  EntitySchema,
  ForeignKey,
  Generated,
  Index,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  TableInheritance,
  Tree,
  TreeChildren,
  TreeParent,
  Unique,
  UpdateDateColumn,
  VersionColumn,
} from 'typeorm';
import { IsEmail } from 'class-validator';

// The tables come from tenancy-migration.ts, which is stricter than these entities and has drifted from them.

const required = { nullable: false };
const inTenant = (name: string) => [
  { name: 'tenantId', referencedColumnName: 'tenantId' },
  { name, referencedColumnName: 'id' },
];

abstract class Counted {
  @PrimaryGeneratedColumn() id!: number;
}

@Entity()
export class Plan {
  @PrimaryColumn() code!: string;
  @Column({ type: 'decimal', precision: 5, scale: 2, transformer: { to: (price) => price, from: Number } })
  price!: number;
}
@Entity()
export class Country {
  @PrimaryColumn({ transformer: { to: (code?: string) => code?.toUpperCase(), from: (code) => code } })
  code!: string;
}
@Entity()
export class Tenant extends Counted {
  @Column({ unique: true }) slug!: string;
  @ManyToOne(() => Plan, required) plan!: Plan;
  @ManyToOne(() => Person) owner!: object | null;
}

abstract class Owned extends Counted {
  @Column() tenantId!: number;
  @ManyToOne(() => Tenant, required) tenant!: Tenant;
}

@Entity()
export class Person extends Owned {
  @Column() @IsEmail() email!: string;
  @Column() age!: number;
  @Column() @Generated('uuid') token!: string;
  @CreateDateColumn() made!: Date;
  @UpdateDateColumn() touched!: Date;
  @DeleteDateColumn() deletedAt!: Date | null;
  @ManyToMany(() => Person)
  @JoinTable({ name: 'friend', joinColumn: { name: 'a' }, inverseJoinColumn: { name: 'b' } })
  friends!: Person[];
  @ManyToMany(() => Team)
  @JoinTable({ name: 'membership', joinColumn: { name: 'personId' }, inverseJoinColumn: { name: 'teamId' } })
  teams!: object[];
}
@Entity()
export class Passport extends Counted {
  @OneToOne(() => Person, required) @JoinColumn() person!: Person;
  @ManyToOne(() => Country, required) country!: Country;
}
@Entity()
export class Team extends Owned {
  @Column() name!: string;
}
@Entity()
export class Membership {
  @PrimaryColumn() personId!: number;
  @PrimaryColumn() teamId!: number;
  @Column({ default: 'member' }) role!: string;
  @ManyToOne(() => Person) person!: Person;
  @ManyToOne(() => Team) team!: Team;
}
@Entity()
export class Project extends Owned {
  @Column() code!: string;
  @Column({ type: 'date' }) starts!: string;
  @Column({ type: 'date' }) ends!: string;
  @OneToMany(() => Task, (task) => task.project) tasks!: Task[];
}
@Entity()
export class Label extends Owned {
  @Column() colour!: string;
}
@Entity()
export class Task extends Owned {
  @Column() projectId!: number;
  @Column() authorId!: number;
  @Column({ type: 'int', nullable: true }) parentId!: number | null;
  @Column({ default: 'open' }) status!: string;
  @Column({ type: Date, nullable: true }) cancelledAt!: Date | null;
  @VersionColumn() version!: number;
  @ManyToOne(() => Project, (project) => project.tasks) @JoinColumn(inTenant('projectId')) project!: Project;
  @ManyToOne(() => Person) @JoinColumn(inTenant('authorId')) author!: Person;
  @ManyToOne(() => Task) @JoinColumn(inTenant('parentId')) parent!: Task | null;
  @ManyToMany(() => Label) @JoinTable({ name: 'task_label' }) labels!: Label[];
}
@Entity()
export class Remark extends Counted {
  @ManyToOne(() => Task) task!: Task | null;
  @ManyToOne(() => Project) project!: Project | null;
}
@Entity()
export class Gift extends Counted {
  @ManyToOne(() => Person, required) giver!: Person;
  @ManyToOne(() => Person, required) taker!: Person;
}
@Entity()
@Unique(['person', 'part'])
export class Shift extends Counted {
  @ManyToOne(() => Person, required) person!: Person;
  @Column({ type: 'simple-enum', enum: ['day', 'night'] }) part!: string;
}
@Entity()
@Index(['isDefault'], { unique: true, where: '"isDefault"' })
export class Theme extends Counted {
  @Column({ default: false }) isDefault!: boolean;
}
@Entity()
export class Customer extends Owned {
  @Column() nickname!: string;
  @Column() zip!: string;
  @Column() countryCode!: string;
}
class Place {
  @Column() city!: string;
  @Column({ type: 'varchar', nullable: true }) street!: string | null;
}
@Entity()
export class Address extends Counted {
  @Column(() => Place) place!: Place;
  @Column() isMain!: boolean;
  @ManyToOne(() => Customer) customer!: Customer;
}
@Entity()
@Check('"paid" <= "total"')
export class Invoice extends Owned {
  @Column() number!: string;
  @Column() total!: number;
  @Column() paid!: number;
  @Column() customerId!: number;
  @ManyToOne(() => Customer) @JoinColumn(inTenant('customerId')) customer!: Customer;
  @OneToMany(() => Item, (item) => item.invoice) items!: Item[];
}
@Entity()
export class Product {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column() sku!: string;
  @Column({ type: 'simple-json' }) details!: { weight: number };
}
@Entity()
export class Item {
  @PrimaryColumn() invoiceId!: number;
  @PrimaryColumn() position!: number;
  @Column() quantity!: number;
  @ManyToOne(() => Invoice, (invoice) => invoice.items) invoice!: Invoice;
  @ManyToOne(() => Product, required) product!: Product;
}
@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
export abstract class Payment extends Counted {
  @ManyToOne(() => Invoice, required) invoice!: Invoice;
}
@ChildEntity('card')
export class CardPayment extends Payment {
  @Column() digits!: string;
}
@ChildEntity('wire')
export class WirePayment extends Payment {
  @Column() iban!: string;
}
@Entity()
export class Refund extends Counted {
  @ManyToOne(() => Payment, required) payment!: Payment;
}
@Entity()
@Tree('materialized-path')
export class Folder extends Counted {
  @TreeParent() parent!: Folder | null;
  @TreeChildren() children!: Folder[];
}
@Entity()
@Tree('closure-table')
export class Topic extends Counted {
  @TreeParent() parent!: Topic | null;
  @TreeChildren() children!: Topic[];
}
@Entity()
@Tree('nested-set')
export class Menu extends Counted {
  @TreeParent() parent!: Menu | null;
  @TreeChildren() children!: Menu[];
}
@Entity()
export class Upload {
  static stored: string[] = [];
  static made = 0;
  @PrimaryColumn() id!: string;
  @Column() size!: number;
  @ManyToOne(() => Folder, required) folder!: Folder;
  @BeforeInsert() name() {
    this.id ??= `upload_${++Upload.made}`;
  }
  @AfterInsert() note() {
    Upload.stored.push(this.id);
  }
}
@Entity()
export class Booking extends Counted {
  @Column() nights!: string;
  @Column() spot!: string;
}
@Entity()
@ForeignKey(() => Person, ['personId'], ['id'])
export class Audit extends Counted {
  @Column() personId!: number;
}
@Entity()
export class Warehouse extends Counted {
  @ManyToOne(() => Keeper) keeper!: object;
}
@Entity()
export class Keeper extends Counted {
  @ManyToOne(() => Warehouse, required) warehouse!: Warehouse;
}
export const Setting = new EntitySchema<{ id: number; name: string; parent: object | null }>({
  name: 'Setting',
  columns: { id: { type: Number, primary: true, generated: true }, name: { type: String, unique: true } },
  relations: { parent: { type: 'many-to-one', target: 'Setting' } },
});
