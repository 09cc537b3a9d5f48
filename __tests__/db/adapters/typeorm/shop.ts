import { IsEmail, IsOptional } from 'class-validator';
import {
  Column,
  CreateDateColumn,
  DeleteDateColumn,
  Entity,
  Index,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  type Relation,
  Unique,
  UpdateDateColumn,
  VersionColumn,
} from 'typeorm';

export enum Status {
  Open = 'open',
  Paid = 'paid',
}

abstract class Stamped {
  @PrimaryGeneratedColumn() id!: number;
  @CreateDateColumn() createdAt!: Date;
  @UpdateDateColumn() updatedAt!: Date;
  @DeleteDateColumn() deletedAt!: Date | null;
  @VersionColumn() version!: number;
}

export class Address {
  @Column({ length: 4 }) street!: string;
  @Column({ unique: true }) code!: string;
}

@Entity()
export class Customer extends Stamped {
  @IsEmail() @Column({ length: 40, unique: true }) email!: string;
  @IsOptional() @Column({ type: 'smallint' }) age!: number;
  @Column({ type: 'varchar', nullable: true }) note!: string | null;
  @Column({ default: false }) blocked!: boolean;
  @Column(() => Address) address!: Address;
  @OneToMany(() => Order, (order) => order.customer) orders!: Order[];
  @OneToOne(() => Profile, (profile) => profile.customer) profile!: Relation<Profile>;
  @ManyToOne(() => Order, { onDelete: 'SET NULL' }) favourite!: Relation<Order> | null;
}

@Entity()
export class Profile {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column({ type: 'date' }) born!: string;
  @Column('simple-json') settings!: Record<string, unknown>;
  @Column('simple-array') hobbies!: string[];
  @OneToOne(() => Customer, (customer) => customer.profile, { nullable: false, onDelete: 'CASCADE' })
  @JoinColumn()
  customer!: Customer;
}

@Entity({ name: 'order' })
export class Order extends Stamped {
  @Column({ type: 'simple-enum', enum: Status, default: Status.Paid }) status!: Status;
  @Column({ type: 'decimal', precision: 4, scale: 2 }) total!: string;
  @ManyToOne(() => Customer, (customer) => customer.orders, { nullable: false })
  @JoinColumn({ name: 'customer_id' })
  customer!: Customer;
  @Column({ name: 'customer_id' }) customerId!: number;
  @OneToMany(() => Line, (line) => line.order) lines!: Line[];

  constructor(values?: Partial<Order>) {
    super();
    Object.assign(this, values);
  }
}

@Entity()
export class Category {
  @PrimaryColumn({ length: 8 }) slug!: string;
  @ManyToOne(() => Category) parent!: Category;
}

@Entity()
export class Tag {
  @PrimaryGeneratedColumn() id!: number;
  @Index({ unique: true }) @Column({ name: 'odd name?' }) label!: string;
  @ManyToMany(() => Product, (product) => product.tags) products!: Product[];
}

@Entity()
export class Product {
  @PrimaryGeneratedColumn() id!: number;
  @Column({
    type: 'integer',
    transformer: { to: (on: boolean) => (on ? 7 : 0), from: (n: number) => n === 7 },
  })
  listed!: boolean;
  @ManyToOne(() => Category) category!: Category;
  @ManyToMany(() => Tag, (tag) => tag.products) @JoinTable() tags!: Tag[];
}

@Entity()
export class Line {
  @PrimaryColumn() orderId!: number;
  @PrimaryColumn() productId!: number;
  @ManyToOne(() => Order, (order) => order.lines, { onDelete: 'CASCADE' }) order!: Order;
  @ManyToOne(() => Product) product!: Product;
}

@Entity()
@Unique(['customer', 'status'])
export class Filter {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ type: 'simple-enum', enum: Status }) status!: Status;
  @ManyToOne(() => Customer, { nullable: false, onDelete: 'CASCADE' }) customer!: Customer;
  @ManyToOne(() => Line) line!: Line;
}

export const SHOP = {
  customers: Customer,
  profiles: Profile,
  orders: Order,
  categories: Category,
  tags: Tag,
  products: Product,
  lines: Line,
  filters: Filter,
};

@Entity({ schema: 'public' })
export class PostgresTypes {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'ALWAYS' }) id!: string;
  @Column({ type: 'enum', enum: Status, array: true }) statuses!: Status[];
  @Column({ type: 'int', array: true }) numbers!: number[];
  @Column({ type: 'varchar', length: 3, array: true }) codes!: string[];
  @Column('jsonb') data!: object;
  @Column('bytea') bytes!: Buffer;
  @Column({ type: 'timestamptz', unique: true }) at!: Date;
  @Column({ type: 'date', unique: true }) day!: Date;
  @Column({ type: 'numeric', precision: 6, scale: 3, unique: true }) price!: number;
  @Column('time') opens!: string;
  @Column('inet') ip!: string;
  @Column('macaddr') mac!: string;
  @Column('interval') lasts!: string;
  @Column('char') letter!: string;
  @Column({ type: 'uuid', unique: true }) token!: string;
  @Column({ type: 'point', nullable: true }) place!: string;
  @Column({ type: 'int', generatedType: 'STORED', asExpression: 'length(letter)' }) size!: number;
}
