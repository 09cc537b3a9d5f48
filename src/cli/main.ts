import '../entries/wiring/large-packages';
import '../entries/wiring/sources';
import { readFileSync } from 'node:fs';
import { EntityGeneratorError } from '../core/errors/errors';
import { showThrown } from '../core/errors/show';
import { HELP, readArguments } from './arguments';
import { withoutPasswords } from './database-url';
import { printable } from './progress';
import { runSeed } from './seed-command';

/** Runs the command that the process was given. `manifest` is the path of this package's package.json. */
export function main(manifest: string): void {
  run(manifest).catch((error: unknown) => {
    const message = error instanceof EntityGeneratorError ? error.message : showThrown(error);
    process.stderr.write(`${withoutPasswords(message).split('\n').map(printable).join('\n')}\n`);
    process.exitCode = 1;
  });
}

async function run(manifest: string): Promise<void> {
  const command = readArguments(process.argv.slice(2), process.env);
  if (command === 'help') process.stdout.write(HELP);
  else if (command === 'version')
    process.stdout.write(`${(JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version}\n`);
  else await runSeed(command);
}
