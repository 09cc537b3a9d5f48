import * as orm from 'typeorm';
import { Check, Column, Entity, JoinColumn, ManyToOne, OneToMany, PrimaryColumn, Unique } from 'typeorm';

// A foreign key column is its relation's name with `Id`, and an inverse relation has the name of its table.
// So one set of overrides can be given to a table and to an entity.

const required = { nullable: false };
const inOrg = (name: string) =>
  JoinColumn([
    { name, referencedColumnName: 'id' },
    { name: 'orgId', referencedColumnName: 'orgId' },
  ]);

abstract class Counted {
  @orm.PrimaryGeneratedColumn() id!: number;
}
@Entity()
class Org extends Counted {
  @Column({ length: 40, unique: true }) name!: string;
  @OneToMany(() => Project, (project) => project.org) project!: Project[];
}
@Entity()
@Unique(['id', 'orgId'])
@Unique(['orgId', 'login'])
class Person extends Counted {
  @Column() orgId!: number;
  @Column({ length: 40 }) login!: string;
  @ManyToOne(() => Org, required) org!: Org;
}
@Entity()
@Unique(['id', 'orgId'])
class Project extends Counted {
  @Column() orgId!: number;
  @Column({ length: 40 }) name!: string;
  @ManyToOne(() => Org, (org) => org.project, required) org!: Org;
  @OneToMany(() => Task, (task) => task.project) task!: Task[];
}
@Entity()
@Check('hours >= 0')
class Task extends Counted {
  @Column() orgId!: number;
  @Column() projectId!: number;
  @Column() personId!: number;
  @Column({ length: 100 }) title!: string;
  @Column({ length: 20, unique: true }) code!: string;
  @Column() hours!: number;
  @ManyToOne(() => Org, required) org!: Org;
  @ManyToOne(() => Project, (project) => project.task, required) @inOrg('projectId') project!: Project;
  @ManyToOne(() => Person, required) @inOrg('personId') person!: Person;
  @OneToMany(() => Remark, (remark) => remark.task) remark!: Remark[];
}
@Entity()
class Remark extends Counted {
  @Column() taskId!: number;
  @Column({ length: 100 }) body!: string;
  @ManyToOne(() => Task, (task) => task.remark, required) task!: Task;
}
@Entity()
class Badge extends Counted {
  @Column() personId!: number;
  @orm.OneToOne(() => Person, required) @JoinColumn() person!: Person;
}
@Entity()
class Tag {
  @PrimaryColumn({ length: 12 }) id!: string;
}
@Entity()
class Tagging {
  @PrimaryColumn() orgId!: number;
  @PrimaryColumn({ length: 12 }) tagId!: string;
  @Column({ length: 40 }) note!: string;
  @ManyToOne(() => Org, required) org!: Org;
  @ManyToOne(() => Tag, required) tag!: Tag;
}
@Entity()
class Team extends Counted {
  @Column({ type: 'int', nullable: true }) headId!: number | null;
  @ManyToOne(() => Player) head!: orm.Relation<Player> | null;
}
@Entity()
class Player extends Counted {
  @Column() teamId!: number;
  @ManyToOne(() => Team, required) team!: Team;
}
@Entity()
class Folder extends Counted {
  @Column({ type: 'int', nullable: true }) parentId!: number | null;
  @ManyToOne(() => Folder) parent!: orm.Relation<Folder> | null;
}
@Entity()
class Link extends Counted {
  // TypeORM refuses a required relation to the same entity, so only the column says it.
  @Column() firstId!: number;
  @ManyToOne(() => Link) first!: orm.Relation<Link>;
}
@Entity()
@Check('num BETWEEN 1 AND 5')
class Slot extends Counted {
  @Column({ unique: true }) num!: number;
}
@Entity()
@Unique(['aisle', 'place'])
@Check('aisle BETWEEN 1 AND 2')
@Check('place BETWEEN 1 AND 3')
class Seat extends Counted {
  @Column() aisle!: number;
  @Column() place!: number;
}
@Entity()
@Check('low BETWEEN 100 AND 200')
@Check('high > low')
@Check("state IN ('open', 'paid')")
@Check("(state = 'paid') = (receipt IS NOT NULL)")
class Offer extends Counted {
  @Column() low!: number;
  @Column() high!: number;
  @Column({ length: 4 }) state!: string;
  @Column({ type: 'varchar', length: 20, nullable: true }) receipt!: string | null;
}
/** The exception to the naming: its join column, that column's property and its relation all differ. */
@Entity()
class Memo extends Counted {
  @Column({ name: 'org_ref' }) issuerKey!: number;
  @Column({ length: 200 }) body!: string;
  @ManyToOne(() => Org, required) @JoinColumn({ name: 'org_ref' }) issuer!: Org;
}

const ALL = [
  Org,
  Person,
  Project,
  Task,
  Remark,
  Badge,
  Tag,
  Tagging,
  Team,
  Player,
  Folder,
  Link,
  Slot,
  Seat,
  Offer,
  Memo,
];

/** By table. */
export const ENTITIES: Record<string, new () => object> = Object.fromEntries(
  ALL.map((entity) => [entity.name.toLowerCase(), entity]),
);

/** By table, the parent table whose `id` each column holds. */
export const PARENTS: Record<string, Record<string, string>> = {
  person: { orgId: 'org' },
  project: { orgId: 'org' },
  task: { orgId: 'org', projectId: 'project', personId: 'person' },
  remark: { taskId: 'task' },
  badge: { personId: 'person' },
  tagging: { orgId: 'org', tagId: 'tag' },
  team: { headId: 'player' },
  player: { teamId: 'team' },
  folder: { parentId: 'folder' },
  link: { firstId: 'link' },
};
