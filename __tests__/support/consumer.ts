import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export const CHECKOUT = join(__dirname, '..', '..');

/** Linked from the checkout, because installing them for each project would take most of the suite's time. */
const TOOLS = ['jest', 'ts-jest', 'typescript', '@types/jest', '@types/node', '@swc/jest'];

export interface CommandResult {
  readonly status: number | null;
  readonly stdout: string;
  /** stdout, then stderr. */
  readonly output: string;
}

export interface JestResult extends CommandResult {
  /** The full names of the tests that passed. */
  readonly passed: string[];
  /** The report of each file that failed, without colours. Empty when all is well. */
  readonly failures: string[];
}

interface JestReport {
  testResults: {
    message: string;
    status: string;
    assertionResults: { fullName: string; status: string }[];
  }[];
}

/**
 * A stranger's project, outside the checkout.
 *
 * @example
 * const consumer = Consumer.withPackedLibrary(); // Needs a built dist/. Call it in beforeAll.
 * consumer.write({ 'a.test.ts': '...' });
 * expect(consumer.jest().failures).toEqual([]);
 * consumer.remove();
 */
export class Consumer {
  readonly root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'entity-generator-consumer-')));

  constructor() {
    this.write({ 'package.json': { name: 'consumer', private: true } });
  }

  /** Has the tarball installed, a strict tsconfig.json, and a jest.config.js with only the preset. */
  static withPackedLibrary(): Consumer {
    const consumer = Consumer.with({ linked: TOOLS });
    consumer.write({
      'jest.config.js': "module.exports = { preset: 'entity-generator' };",
      'tsconfig.json': tsconfig(),
    });
    return consumer;
  }

  /** Has the tarball and these packages, and no config. Install a tool where its own peers' versions matter. */
  static with({ installed = [], linked = [] }: { installed?: string[]; linked?: string[] }): Consumer {
    const consumer = new Consumer();
    consumer.install(consumer.packLibrary(), ...installed);
    linked.forEach((tool) => consumer.link(tool));
    return consumer;
  }

  path(name: string): string {
    return join(this.root, name);
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  /** An object is written as JSON. */
  write(files: Record<string, string | object>): void {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content));
    }
  }

  /** Removes any linked packages, so install first. */
  install(...specs: string[]): void {
    this.mustRun('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...specs]);
  }

  /** Makes one of the checkout's packages available. */
  link(name: string): void {
    const path = this.path(`node_modules/${name}`);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (!fs.existsSync(path)) fs.symlinkSync(join(CHECKOUT, 'node_modules', name), path, 'junction');
  }

  run(command: string, args: string[], env: NodeJS.ProcessEnv = {}): CommandResult {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.root,
      env: { ...childEnvironment(), ...env },
      encoding: 'utf8',
      maxBuffer: 64 * 1024 * 1024,
      timeout: 280_000,
    });
    if (error) throw error;
    return { status, stdout, output: stdout + stderr };
  }

  /** Gives stdout, or throws if the command fails. */
  mustRun(command: string, args: string[]): string {
    const { status, stdout, output } = this.run(command, args);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
    return stdout;
  }

  /** Runs Jest in one process, with a cache that lasts as long as the project. */
  jest(args: string[] = [], env?: NodeJS.ProcessEnv): JestResult {
    const reportPath = this.path('.jest/report.json');
    fs.mkdirSync(dirname(reportPath), { recursive: true });
    fs.rmSync(reportPath, { force: true });
    const options = ['-i', '--json', `--outputFile=${reportPath}`, `--cacheDirectory=${this.path('.jest')}`];
    const result = this.run(process.execPath, ['node_modules/jest/bin/jest.js', ...options, ...args], env);
    if (!fs.existsSync(reportPath)) throw new Error(`Jest did not start:\n${result.output}`);

    const { testResults } = JSON.parse(fs.readFileSync(reportPath, 'utf8')) as JestReport;
    const tests = testResults.flatMap((file) => file.assertionResults);
    return {
      ...result,
      passed: tests.filter(({ status }) => status === 'passed').map(({ fullName }) => fullName),
      failures: testResults
        .filter(({ status }) => status === 'failed')
        .map(({ message }) => stripVTControlCharacters(message)),
    };
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true });
  }

  /** From a copy with no scripts: npm runs `prepare` whatever it is told, and that would rebuild dist/. */
  packLibrary(): string {
    const manifest = JSON.parse(fs.readFileSync(join(CHECKOUT, 'package.json'), 'utf8')) as {
      files: string[];
    };
    if (!fs.existsSync(join(CHECKOUT, 'dist'))) throw new Error('There is no dist/. Run: npm run build');
    for (const name of manifest.files.filter((file) => fs.existsSync(join(CHECKOUT, file)))) {
      fs.cpSync(join(CHECKOUT, name), this.path(`.library/${name}`), { recursive: true });
    }
    this.write({ '.library/package.json': { ...manifest, scripts: {} } });
    const tarball = this.mustRun('npm', ['pack', '--silent', this.path('.library')]).trim();
    fs.rmSync(this.path('.library'), { recursive: true });
    return this.path(tarball);
  }
}

/** The npm and Jest that started this process must not steer the ones that it starts. */
export function childEnvironment(): NodeJS.ProcessEnv {
  const steers = /^(JEST_|GIT_|NODE_PATH$|NODE_ENV$|FORCE_COLOR$|npm_config_local_prefix$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !steers.test(name)));
}

/** The tsconfig.json of a typical project with decorators. */
export function tsconfig(compilerOptions: object = {}): object {
  return {
    compilerOptions: {
      target: 'es2022',
      module: 'commonjs',
      rootDir: '.',
      types: ['jest', 'node'],
      strict: true,
      skipLibCheck: true,
      esModuleInterop: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      ...compilerOptions,
    },
  };
}
