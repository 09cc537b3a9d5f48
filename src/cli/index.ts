#!/usr/bin/env node
import '../entries/wiring/large-packages';
import '../entries/wiring/sources';
import { EntityGeneratorError } from '../core/errors/errors';
import { showThrown } from '../core/errors/show';
import { HELP, readArguments } from './arguments';
import { withoutPasswords } from './database-url';
import { runSeed } from './seed-command';

async function main(): Promise<void> {
  const command = readArguments(process.argv.slice(2), process.env);
  if (command === 'help') process.stdout.write(HELP);
  else await runSeed(command);
}

main().catch((error: unknown) => {
  const message = error instanceof EntityGeneratorError ? error.message : showThrown(error);
  process.stderr.write(`${withoutPasswords(message)}\n`);
  process.exitCode = 1;
});
