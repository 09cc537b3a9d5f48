// Finding and reading a file costs more than running it. Left alone, Rollup would split the core, which is what the main
// entry point imports, into a chunk for each set of files that share a part of it.
const { sourceOf } = require('./module-names');

/** This module stays out of the core, so that a browser bundle of `light` does not take in the packages that it names. */
const LARGE_PACKAGES = 'entries/wiring/large-packages';

/** Rollup requires packages at the top of a file, so only a file of its own lets this check come before fast-check. */
const PEER_CHECK = 'features/fast-check/demand-peer';

/** The entries that make no values, and so must not load the whole core. */
const SMALL_ENTRIES = {
  decorators: ['entries/decorators'],
  strict: ['entries/strict'],
  transform: [
    'entries/jest',
    'entries/jest-replay',
    'entries/vite',
    'entries/register',
    'transform/node/import-hooks',
  ],
};

/** Gives Rollup's `manualChunks`: the core goes in `core`, except for the parts that the small entries use. */
module.exports = function manualChunks(entries) {
  const outside = [...entries, LARGE_PACKAGES].map(sourceOf);
  let core, parts;

  return (id, { getModuleInfo }) => {
    if (id === sourceOf(PEER_CHECK)) return 'demand-fast-check';
    const importedBy = (names) => {
      const reached = new Set(names.map(sourceOf));
      for (const each of reached) getModuleInfo(each).importedIds.forEach((next) => reached.add(next));
      return reached;
    };
    core ??= importedBy(['index']);
    parts ??= Object.entries(SMALL_ENTRIES).map(([part, names]) => [part, importedBy(names)]);
    if (!core.has(id) || outside.includes(id)) return null;
    if (getModuleInfo(id).isEntry)
      throw new Error(`${id} is required on demand, but the core also imports it.`);
    return ['core', ...parts.flatMap(([part, uses]) => (uses.has(id) ? part : []))].join('-');
  };
};
