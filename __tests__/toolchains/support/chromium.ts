import type { Consumer } from '../../support/consumer';

/**
 * Serves a project with Vite, opens it in headless Chromium, and prints what the page posts to /report.
 * It runs in the consumer, because Vite is an ES module.
 */
const VISIT = `
  import { spawn } from 'node:child_process';
  import { mkdtempSync } from 'node:fs';
  import { resolve } from 'node:path';
  import { text } from 'node:stream/consumers';
  import { createServer, preview } from 'vite';

  let browser;
  const listen = (server) => void server.middlewares.use('/report', async (request, response) => {
    console.log('REPORT ' + (await text(request)));
    response.end();
    browser.kill();
  });
  const address = { host: '127.0.0.1', port: 0 };
  const config = {
    logLevel: 'error',
    server: address,
    preview: address,
    plugins: [{ name: 'report', configureServer: listen, configurePreviewServer: listen }],
  };
  const server = process.argv[2] === 'dev' ? await (await createServer(config)).listen() : await preview(config);

  browser = spawn(process.env.CHROMIUM ?? 'chromium', [
    '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
    '--disable-component-update', '--disable-sync', '--user-data-dir=' + mkdtempSync(resolve('node_modules/.chromium-')),
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    server.resolvedUrls.local[0],
  ], { stdio: 'ignore', timeout: 200_000 });
  browser.on('exit', () => server.close());`;

export const PAGE = `<!doctype html>
  <script>
    const report = (result) => fetch('/report', { method: 'POST', body: JSON.stringify(result) });
    addEventListener('error', ({ error, target }) => report({ error: error?.stack ?? 'Cannot load ' + target.src }), true);
  </script>
  <script type="module" src="/main.ts"></script>`;

/** What the page passes to `report`: the page as built, or as the dev server gives it. */
export function visit(consumer: Consumer, server: 'preview' | 'dev'): unknown {
  consumer.write({ 'visit.mjs': VISIT });
  const { output } = consumer.run(process.execPath, ['visit.mjs', server]);
  const [, report] = /^REPORT (.*)$/m.exec(output) ?? [];
  if (!report)
    throw new Error(`The page reported nothing. Is chromium on PATH, or named in CHROMIUM?\n${output}`);
  return JSON.parse(report);
}
