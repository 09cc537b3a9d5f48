import '../entries/wiring/large-packages';
import '../entries/wiring/sources';
import { readFileSync } from 'node:fs';
import { EntityGeneratorError } from '../core/errors/errors';
import { showThrown } from '../core/errors/show';
import { HELP, readArguments, readFlags } from './arguments';
import { loadConfig } from './config-file';
import { withoutPasswords } from './database-url';
import { urlInEnvFile } from './env-file';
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
  const args = process.argv.slice(2);
  const flags = readFlags(args);
  const found =
    typeof flags === 'string' ? undefined : await loadConfig(flags.values.config as string | undefined);
  const command = readArguments(args, process.env, found?.config, urlInEnvFile);
  if (command === 'help') process.stdout.write(HELP);
  else if (command === 'version')
    process.stdout.write(`${(JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version}\n`);
  else {
    const used = [found?.file, command.envFile && `DATABASE_URL from ${command.envFile}`].filter(Boolean);
    if (used.length > 0) process.stderr.write(`Using ${printable(used.join(' and '))}.\n`);
    await runSeed(command);
  }
}
