// Decides which file of dist/ holds each module. Each is in exactly one, so all entry points share one copy of it.

/** What the main entry point imports is the core. */
const MAIN = 'index';

/** This stays out of the core, so that a browser bundle of `light` does not take in the packages that it names. */
const LARGE_PACKAGES = 'entries/wiring/large-packages';

/** An entry point that makes values imports this. One that does not must never load the whole core. */
const SOURCES = 'entries/wiring/sources';

/** The entries of the transform load the same parts of the core. */
function groupOf(entry) {
  const name = entry.replace('entries/', '').split('/')[0];
  return /^(jest|jest-replay|vite|register)$/.test(name) ? 'transform' : name;
}

function reach(starts, next) {
  const reached = new Set(starts);
  for (const name of reached) next(name).forEach((each) => reached.add(each));
  return reached;
}

/**
 * Gives a map from each module to its file, named as modules are.
 *
 * - An entry, or a module that is required on demand, is a root. It keeps its own path.
 * - The core goes in `chunks/core`, except for the parts that `decorators`, `strict` or `transform` use without it.
 * - Any other module goes in the file of the one root that needs it, or in a chunk with all that the same roots need.
 */
module.exports = function assignFiles(modules, entries) {
  const imports = (name) => modules.get(name).imports;
  const requires = (name) => modules.get(name).requires;
  const everything = (entry) => reach([entry], (name) => [...imports(name), ...requires(name)]);

  const onDemand = [...modules.keys()].flatMap(requires);
  const roots = new Set([...entries, ...onDemand]);
  const core = reach([MAIN], imports);
  core.delete(LARGE_PACKAGES);
  const eager = onDemand.find((name) => core.has(name));
  if (eager) throw new Error(`src/${eager}.ts is required on demand, but the core also imports it.`);

  const withoutCore = entries
    .map((entry) => ({ folder: groupOf(entry), uses: everything(entry) }))
    .filter(({ uses }) => !uses.has(SOURCES));
  const shares = [...roots].map((root) => ({
    root,
    uses: reach([root], (name) => imports(name).filter((each) => !roots.has(each))),
  }));

  const chunks = new Map();
  function fileOf(name) {
    if (roots.has(name)) return name;
    if (core.has(name)) {
      const folders = withoutCore.filter(({ uses }) => uses.has(name)).map(({ folder }) => folder);
      return ['chunks/core', ...new Set(folders.sort())].join('-');
    }
    const users = shares.filter(({ uses }) => uses.has(name)).map(({ root }) => root);
    if (users.length <= 1) return users[0];
    if (!chunks.has(users.join())) chunks.set(users.join(), `chunks/${name.replaceAll('/', '-')}`);
    return chunks.get(users.join());
  }

  // A chunk is named after its longest module. A module of types alone has no file.
  const length = (name) => modules.get(name).code.length;
  const names = [...modules.keys()].sort((a, b) => length(b) - length(a));
  return new Map(names.map((name) => [name, fileOf(name)]).filter(([, file]) => file));
};
