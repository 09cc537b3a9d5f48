import { IsEmail, IsOptional } from 'class-validator';
import * as orm from 'typeorm';
import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';

class Place {
  @Column({ length: 3, unique: true }) city!: string;
}
@Entity()
export class Team {
  @PrimaryGeneratedColumn() id!: number;
  @Column(() => Place) place!: Place;
  @ManyToOne(() => Member) captain!: orm.Relation<Member> | null;
  @orm.OneToMany(() => Member, (member) => member.team) members!: Member[];
}
@Entity()
export class Member {
  @PrimaryGeneratedColumn() id!: number;
  @IsEmail() @Column({ length: 40, unique: true }) email!: string;
  @ManyToOne(() => Team, (team) => team.members, { nullable: false }) team!: Team;
  @Column() teamId!: number;
}
@Entity()
export class Badge {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @orm.OneToOne(() => Member, { nullable: false }) @JoinColumn() member!: Member;
}
@Entity()
export class Topic {
  @PrimaryColumn({ length: 8 }) slug!: string;
  @ManyToOne(() => Topic) parent!: Topic | null;
}
@Entity()
export class Post {
  @PrimaryGeneratedColumn() id!: number;
  @orm.ManyToMany(() => Topic) @orm.JoinTable() topics!: Topic[];
}
@Entity()
export class Vote {
  @PrimaryColumn() memberId!: number;
  @PrimaryColumn() postId!: number;
  @ManyToOne(() => Member) member!: Member;
  @ManyToOne(() => Post) post!: Post;
}
@Entity()
@orm.Unique(['team', 'topic'])
export class Interest {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Team, { nullable: false }) team!: Team;
  @ManyToOne(() => Topic, { nullable: false }) topic!: Topic;
  @ManyToOne(() => Vote) vote!: Vote | null;
}
@Entity()
@orm.Unique(['team', 'side'])
export class Kit {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ type: 'simple-enum', enum: ['home', 'away'] }) side!: string;
  @ManyToOne(() => Team, { nullable: false }) team!: Team;
}
@Entity()
export class Plain {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ type: 'decimal', precision: 4, scale: 2 }) price!: string;
  @IsOptional() @Column('smallint') rank!: number;
  @Column({ type: 'varchar', nullable: true }) note!: string | null;
  @Column({ default: false }) hidden!: boolean;
  @Column('simple-json') settings!: object;
  @Column('simple-array') words!: string[];
  @Column({ type: 'int', transformer: { to: (on) => (on ? 7 : 0), from: (n) => n === 7 } }) on!: boolean;
  @orm.VersionColumn() version!: number;
}

/** Those that both SQLite and PostgreSQL can hold. */
export const ENTITIES = { Team, Member, Badge, Topic, Post, Vote, Interest, Kit, Plain };

@Entity()
export class Exotic {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: string;
  @Column({ type: 'int', array: true }) numbers!: number[];
  @Column({ type: 'tinyint', unsigned: true }) tiny!: number;
  @Column({ type: 'timestamptz', unique: true }) at!: Date;
  @Column({ type: 'date', unique: true }) day!: string;
  @Column('time') opens!: string;
  @Column('interval') lasts!: string;
  @Column('inet') ip!: string;
  @Column('char') letter!: string;
  @Column('bytea') bytes!: Buffer;
  @Column({ type: 'point', nullable: true }) place!: string;
  @orm.CreateDateColumn() createdAt!: Date;
  @orm.DeleteDateColumn() deletedAt!: Date | null;
}
