// Compares the built declarations of every entry point with the reports in api/. With --update, rewrites the reports.
const { Extractor, ExtractorConfig } = require('@microsoft/api-extractor');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../package.json');

const root = path.join(__dirname, '..');
const update = process.argv.includes('--update');
const ignored = { logLevel: 'none' };

const input = path.join(root, '.tmp', 'api-input');

// Faker's types are vendored, and would fill the reports as if they were ours. The copy names their package instead.
function copyDeclarations() {
  fs.rmSync(input, { recursive: true, force: true });
  for (const file of fs.readdirSync(path.join(root, 'dist'), { recursive: true })) {
    if (!file.endsWith('.d.ts')) continue;
    const text = fs.readFileSync(path.join(root, 'dist', file), 'utf8');
    const copy = path.join(input, 'dist', file);
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    fs.writeFileSync(copy, text.replace(/'[./]+vendor\/faker[^']*'/g, "'@faker-js/faker'"));
  }
}

function matchesReport(name, declarations) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: path.join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: path.join(input, declarations),
      newlineKind: 'lf',
      compiler: { tsconfigFilePath: path.join(root, 'tsconfig.build.json') },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: path.join(root, 'api'),
        reportTempFolder: path.join(root, '.tmp', 'api'),
        // A type that users reach through a signature is part of the API, exported or not.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: { default: ignored },
        tsdocMessageReporting: { default: ignored },
      },
    },
  });
  return Extractor.invoke(config, { localBuild: update }).succeeded;
}

copyDeclarations();
const changed = Object.entries(manifest.exports)
  .filter(([, target]) => target.types !== undefined)
  .map(([entry, target]) => [entry === '.' ? 'index' : path.basename(entry), target.types])
  .filter(([name, declarations]) => !matchesReport(name, declarations))
  .map(([name]) => name);

if (changed.length > 0) {
  console.error(
    `The public API differs from its report: ${changed.join(', ')}.\n` +
      'Compare api/ with .tmp/api/. If no existing program can break, run: npm run api -- --update',
  );
  process.exitCode = 1;
}
