import { invalidOption } from '../../core/errors/errors';
import { suggestName } from '../../core/errors/nearest-name';
import { show } from '../../core/errors/show';
import { cached, once } from '../../core/support/cache';
import { groupBy } from '../../core/support/group-by';
import { capitalised } from '../../core/values/realistic/filler-text';
import type { TableColumn } from '../schema/column';
import { requires } from '../schema/foreign-key';
import type { TableModel } from '../schema/table';
import { type TableLink, idOf, linkTo, secondIdOf } from './link';
import { holdsPeople, idPhraseOf, nounOf, phraseOf, singular, stemOf } from './names';
import type { InferenceOptions, InferenceSchema } from './options';

/** What may stand before a table's name in a reference. Any other word, such as `stripe`, marks another system's id. */
const QUALIFIER =
  /^(parent|child|root|default|current|active|last|latest|first|previous|prev|next|source|target|from|to|origin|original|destination|primary|main|related|linked|owner|owning|assigned|applied|selected|home|billing|shipping|sender|recipient|actor|author|creator|\w+ed (by|to|from)|(in )?reply to)$/;
const ACTOR =
  /^(user|author|owner|creator|assignee|sender|recipient|reviewer|approver|editor|reporter|inviter|uploader|actor|receiver|starter|buyer|seller|payer|follower|requester|manager|\w+ed by|assigned to)$/;
/** Polymorphic columns that mostly hold a user. */
const ABOUT_USER = /^(causer|notifiable|tokenable|model|authenticatable|resource owner)$/;
/** Pairs that describe a thing in another system. */
const FOREIGN = /^(external|provider|remote|stripe|paypal|gateway|oauth|tax|national)\b/;
const MAX_POLYMORPHIC_TARGETS = 3;

/** Finds what the columns with no foreign key refer to. */
export class References {
  private readonly stated: Map<TableModel, Map<string, readonly TableModel[]>> = new Map<
    TableModel,
    Map<string, readonly TableModel[]>
  >();
  private readonly simple: Map<TableModel, readonly TableLink[]> = new Map<
    TableModel,
    readonly TableLink[]
  >();
  private readonly all: Map<TableModel, readonly TableLink[]> = new Map<TableModel, readonly TableLink[]>();
  /** The tables that one column can refer to. */
  private readonly targets: () => readonly TableModel[] = once(() =>
    this.schema
      .tables()
      .filter((each) => idOf(each) && !each.definition.isForeign && !each.definition.partitionOf),
  );
  private readonly byNoun = once(() => groupBy(this.targets(), nounOf));
  /** The tables that others refer to, those with the most children first. */
  private readonly popular: () => readonly TableModel[] = once(() => {
    const links = this.schema.tables().flatMap((each) => this.simpleLinksOf(each));
    const children = groupBy(links, ({ target }) => target);
    const countOf = (table: TableModel): number => children.get(table)?.length ?? 0;
    return this.targets().toSorted((a, b) => countOf(b) - countOf(a));
  });
  private readonly isLaravel: () => boolean = once(() =>
    this.schema
      .tables()
      .some(
        ({ definition: { tableName, columns } }) =>
          /^(failed_jobs|personal_access_tokens|password_reset_tokens)$/.test(tableName) ||
          (tableName === 'migrations' && columns.some(({ name }) => name === 'batch')),
      ),
  );

  constructor(
    private readonly schema: InferenceSchema,
    stated: InferenceOptions['references'],
    private readonly guesses: boolean,
  ) {
    for (const [path, targets] of Object.entries(stated ?? {}))
      this.state(path, targets === false ? [] : [targets].flat());
  }

  /** A table's foreign keys, and then its other references. */
  linksOf(table: TableModel): readonly TableLink[] {
    return cached(this.all, table, () => [
      ...this.simpleLinksOf(table),
      ...this.openColumnsOf(table).flatMap((each) => this.polymorphicLinks(table, each)),
    ]);
  }

  /** The same without the polymorphic ones. */
  simpleLinksOf(table: TableModel): readonly TableLink[] {
    return cached(this.simple, table, () => [
      ...table.references,
      ...this.openColumnsOf(table).flatMap((each) => this.simpleLink(table, each) ?? []),
    ]);
  }

  private state(path: string, names: readonly string[]): void {
    const refuse = (reason: string, fix: string): Error =>
      invalidOption(`The option references cannot have ${show(path)}: ${reason}.\n${fix}.`);
    const cut = path.lastIndexOf('.');
    if (cut < 0) throw refuse('that names no column', "Write it as 'table.column'");
    const [table, name] = [this.schema.tableNamed(path.slice(0, cut)), path.slice(cut + 1)];
    const columns = this.columnsOf(table);
    const column = columns.find((each) => each.name === name) ?? columns.find(({ label }) => label === name);
    const known = columns.map((each) => each.name);
    if (!column) throw refuse(`${table.name} has no such column`, suggestName(name, known));
    if (table.isInForeignKey(column.name)) throw refuse('that column has a foreign key', 'Leave it out');
    const targets = names.map((each) => this.schema.tableNamed(each));
    for (const target of targets) {
      if (!idOf(target))
        throw refuse(`${target.name} has no key of one column`, 'Give the column its values in overrides');
      if (!this.canHold(column, target, true))
        throw refuse(`its type cannot hold the key of ${target.name}`, 'Name another table');
    }
    cached(this.stated, table, () => new Map<string, readonly TableModel[]>()).set(column.name, targets);
  }

  private columnsOf(table: TableModel): readonly TableColumn[] {
    return this.schema.columnsOf?.(table) ?? table.columns;
  }

  private openColumnsOf(table: TableModel): TableColumn[] {
    return this.columnsOf(table).filter(
      ({ name, isCounted, property }) => !isCounted && property?.path && !table.isInForeignKey(name),
    );
  }

  private simpleLink(table: TableModel, column: TableColumn): TableLink | undefined {
    const stated = this.stated.get(table)?.get(column.name);
    if (this.typeColumnOf(table, column) || (stated ? stated.length !== 1 : !this.guesses)) return undefined;
    if (stated) return linkTo(column, stated[0]!, { reason: 'as stated', isStated: true });
    const phrase = phraseOf(column.name);
    const isActor = /ed (by|to)$/.test(phrase) && (column.values.kind === 'number' || isUuid(column));
    const target =
      isActor || /. (id|uuid)$/.test(phrase) ? this.named(stemOf(column.name), table) : undefined;
    if (!target) return undefined;
    // A table's own key refers to another table only if it extends that one, and is named so.
    if (table.key.join() === column.name && (target === table || phrase !== idPhraseOf(target)))
      return undefined;
    const ids = [idOf(target), target === table ? undefined : secondIdOf(target)];
    const id = ids.find((each) => each !== undefined && this.canHold(column, target, false, each));
    return id === undefined ? undefined : linkTo(column, target, { reason: 'by its name and type' }, id);
  }

  private named(stem: string, from: TableModel): TableModel | undefined {
    if (/^(parent|reply to|in reply to)$/.test(stem)) return idOf(from) ? from : undefined;
    const words = stem.split(' ');
    for (let cut = 0; cut < words.length; cut++) {
      const found =
        (cut === 0 || QUALIFIER.test(words.slice(0, cut).join(' '))) &&
        this.called(singular(words.slice(cut).join(' ')), from);
      if (found) return found;
    }
    return ACTOR.test(stem) ? (this.called('user', from) ?? this.called('person', from)) : undefined;
  }

  /** The table for a noun. It may have a prefix, as Django's have, if that leaves no doubt. */
  private called(noun: string, from: TableModel): TableModel | undefined {
    const exact = this.byNoun().get(noun) ?? (noun === 'org' ? this.byNoun().get('organization') : undefined);
    if (exact)
      return exact.find(({ definition }) => definition.schema === from.definition.schema) ?? exact[0];
    const prefixOf = (table: TableModel): string => nounOf(table).split(' ')[0]!;
    const [only, ...others] = this.targets().filter(
      (each) =>
        nounOf(each).replaceAll(' ', '') === noun.replaceAll(' ', '') ||
        (nounOf(each) === `${prefixOf(each)} ${noun}` &&
          (prefixOf(each) === prefixOf(from) || /^(auth|app|core|tbl)$/.test(prefixOf(each)))),
    );
    return others.length === 0 && only !== from ? only : undefined;
  }

  private typeColumnOf(table: TableModel, { name }: TableColumn): TableColumn | undefined {
    if (!/. (id|uuid)$/.test(phraseOf(name))) return undefined;
    const stem = stemOf(name);
    if (FOREIGN.test(stem)) return undefined;
    const found = this.columnsOf(table).find(
      (each) =>
        each.values.kind === 'text' &&
        phraseOf(each.name) === `${stem} type` &&
        !table.isInForeignKey(each.name),
    );
    // `payment_method_type` beside `payment_method_id` is a kind of payment method, and not the name of a model.
    const isKind = this.byNoun().has(stem) && (this.stated.get(table)?.get(name)?.length ?? 0) < 2;
    return isKind && !/^(item|record|resource|subject|model|entity)$/.test(stem) ? undefined : found;
  }

  private polymorphicLinks(table: TableModel, column: TableColumn): TableLink[] {
    const [stated, type] = [this.stated.get(table)?.get(column.name), this.typeColumnOf(table, column)];
    if (stated ? !type && stated.length < 2 : !type || !this.guesses) return [];
    const usual = type?.defaultAt(0);
    const listed = type?.definition.type.values ?? this.listedIn(table, type, usual);
    const tableFor = (model: string): TableModel | undefined =>
      this.called(singular(phraseOf(model.replace(/.*(\\|::|\.)/, ''))), table);
    const named = listed.flatMap((each) => tableFor(each) ?? []);
    const targets = stated ?? (listed.length > 0 ? named : this.likelyTargets(table, column));
    return targets
      .filter((target) => this.canHold(column, target, true))
      .map((target) => {
        const value = listed.find((each) => tableFor(each) === target) ?? this.modelName(target);
        return linkTo(column, target, {
          reason: stated ? 'as stated' : `since ${type!.name} names a model`,
          isStated: stated !== undefined,
          isPolymorphic: true,
          typeName: type && { column: type.name, value },
        });
      })
      .filter(({ typeName }) => !typeName || type!.values.fits(typeName.value));
  }

  /** The names that a column's CHECK or its default gives. */
  private listedIn(table: TableModel, type: TableColumn | undefined, usual: unknown): readonly string[] {
    const checked = type ? table.choicesOf(type.name) : undefined;
    return (checked ?? [usual]).filter((each): each is string => typeof each === 'string' && each !== '');
  }

  private likelyTargets(table: TableModel, column: TableColumn): TableModel[] {
    const stem = stemOf(column.name);
    const isAbove = (other: TableModel): boolean =>
      other !== table &&
      !requires(other, table) &&
      !this.simpleLinksOf(other).some(({ target }) => target === table);
    const possible = this.popular().filter((each) => isAbove(each) && this.canHold(column, each, true));
    const people = possible.filter(holdsPeople);
    if ((ACTOR.test(stem) || ABOUT_USER.test(stem)) && people[0]) return [people[0]];
    // A row is not about a parent that it has a key to already.
    const others = possible.filter(
      (each) => !people.includes(each) && !this.simpleLinksOf(table).some(({ target }) => target === each),
    );
    return (others.length > 0 ? others : possible).slice(0, MAX_POLYMORPHIC_TARGETS);
  }

  /** The class that a framework would map to a table. */
  private modelName(table: TableModel): string {
    if (!table.mapping.isPlain && !table.mapping.inMemory) return table.name;
    const name = nounOf(table).split(' ').map(capitalised).join('');
    return this.isLaravel() ? `App\\Models\\${name}` : name;
  }

  /** With `asText`, a column of text may hold any key. */
  private canHold(
    column: TableColumn,
    target: TableModel,
    asText: boolean,
    id: string | undefined = idOf(target),
  ): boolean {
    const key = this.columnsOf(target).find(({ name }) => name === id);
    if (!key || !['number', 'text'].includes(column.values.kind)) return false;
    const [own, other] = [column.definition.type, key.definition.type];
    if (own.values || (isUuid(column) && !isUuid(key))) return false;
    if (column.values.kind !== key.values.kind) return asText && column.values.kind === 'text';
    if (isUuid(key) && !isUuid(column)) return (asText || own.length === 36) && (own.length ?? 36) >= 36;
    return key.values.kind !== 'text' || (own.length ?? Infinity) >= Math.min(other.length ?? 36, 36);
  }
}

function isUuid({ definition }: TableColumn): boolean {
  return definition.type.name === 'uuid';
}
