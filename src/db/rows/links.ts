import { Sizing } from '../../core/generate/plans/sizing';
import type { ForeignKeyModel, Row, TableModel } from '../../core/model/table';
import { ParentChooser } from './parent-chooser';
import type { BatchWriter, LinkWriter, SeedTarget } from './seed-target';
import { ask, type Steps } from './steps';

/** Sets a foreign key of rows that were stored before their parents. */
export function* link(
  target: SeedTarget,
  table: TableModel,
  foreignKey: ForeignKeyModel,
  keys: readonly Row[],
): Steps {
  const writer = yield* ask(target.openLinks!(table, foreignKey, keys.length));
  if (writer === undefined) return;
  if (foreignKey.isList) return yield* linkMany(writer, foreignKey, keys);
  const chooser = new ParentChooser({ name: table.name, foreignKeys: [foreignKey] }, writer);
  const waiting = keys.filter((key) => writer.needsLink?.(key) ?? true);
  let index = 0;
  yield* inBatches(writer, waiting.length, () =>
    writer.link(waiting[index++]!, chooser.choose(chooser.ties[0]!, {}, writer.random)),
  );
}

/** Links each row to `collectionSize` different rows of the other side, as far as it has them. */
function* linkMany(writer: LinkWriter, foreignKey: ForeignKeyModel, keys: readonly Row[]): Steps {
  const { settings, random } = writer;
  const { rows, size } = writer.parents(foreignKey);
  const isRandom = settings.values !== 'named';
  const { min, max, named } = new Sizing(settings.collectionSize, { min: 0, max: Infinity }, isRandom);
  const sizes = keys.map(() => Math.min(size, isRandom ? random().integer(min, max) : named));
  function* links(): Generator<Row | undefined, void> {
    for (const [index, key] of keys.entries()) {
      const first = isRandom && size > 0 ? random().below(size) : index;
      for (let step = 0; step < sizes[index]!; step++)
        yield writer.link(key, foreignKey.pointAt(rows[(first + step) % size]!));
    }
  }
  const [pending, total] = [links(), sizes.reduce((sum, each) => sum + each, 0)];
  yield* inBatches(writer, total, () => pending.next().value ?? undefined);
}

function* inBatches(writer: BatchWriter, planned: number, next: () => Row | undefined): Steps {
  for (let [written, total] = [0, planned]; written < total;) {
    const tried = Array.from({ length: Math.min(total - written, writer.batchSize) }, next);
    const batch = tried.filter((row) => row !== undefined);
    total -= tried.length - batch.length;
    if (batch.length > 0) yield writer.write(batch, (written += batch.length), total);
  }
}
