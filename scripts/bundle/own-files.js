const MagicString = require('magic-string');
const { nameOf, RELATIVE_REQUIRE, sourceOf } = require('./module-names');

/** Gives each entry, and each module that the source loads with `require`, a file at its own path. */
module.exports = function ownFiles(entries) {
  const references = new Map();

  function keepPath(context, id) {
    const preserveSignature = entries.includes(nameOf(id)) ? 'strict' : 'allow-extension';
    const chunk = { type: 'chunk', id, fileName: `${nameOf(id)}.js`, preserveSignature };
    if (!references.has(id)) references.set(id, context.emitFile(chunk));
    return references.get(id);
  }

  return {
    name: 'own-files',

    buildStart() {
      for (const name of entries) keepPath(this, sourceOf(name));
    },

    async transform(code, importer) {
      const text = new MagicString(code);
      for (const { 0: call, 1: request, index } of code.matchAll(RELATIVE_REQUIRE)) {
        // vendor/ is beside both src/ and dist/, so a path to it holds if the importer keeps its own.
        if (request.includes('/vendor/')) keepPath(this, importer);
        else {
          const reference = keepPath(this, (await this.resolve(request, importer)).id);
          text.update(index, index + call.length, `require(import.meta.ROLLUP_FILE_URL_${reference})`);
        }
      }
      return text.hasChanged()
        ? { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) }
        : null;
    },

    resolveFileUrl: ({ relativePath }) => `'${relativePath.replace(/^(?!\.)/, './')}'`,
  };
};
