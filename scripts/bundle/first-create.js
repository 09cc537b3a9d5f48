// Runs the smallest useful call on the build, and prints where each function that it ran ends, by file.
const { Session } = require('node:inspector');
const { fileURLToPath } = require('node:url');

const session = new Session();
session.connect();
session.post('Profiler.enable');
session.post('Profiler.startPreciseCoverage');

const { EntityGenerator, Field, Key, StringLength } = require('../../dist');

class Row {
  id;
  name;
}
for (const decorate of [Field(() => Number), Key()]) decorate(Row.prototype, 'id');
StringLength(9)(Row.prototype, 'name');
EntityGenerator.create(Row);

session.post('Profiler.takePreciseCoverage', (error, { result }) => {
  if (error) throw error;
  const endsIn = (functions) =>
    functions.flatMap(({ ranges: [{ count, endOffset }] }) => (count > 0 ? endOffset : []));
  const files = result.filter(({ url }) => url.startsWith('file:'));
  console.log(JSON.stringify(files.map(({ url, functions }) => [fileURLToPath(url), endsIn(functions)])));
});
