import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ length: 80, unique: true }) email!: string;
  @Column({ default: false }) blocked!: boolean;
}

@Entity()
export class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ length: 8 }) sku!: string;
  @Column() quantity!: number;
  @Column({ type: 'simple-enum', enum: ['open', 'shipped'], default: 'open' }) status!: 'open' | 'shipped';
  @ManyToOne(() => Customer, { nullable: false }) customer!: Customer;
}
