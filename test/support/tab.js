import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { bundle } from '../../.config/bundle.js';
import { launchChromium } from './browsers.js';
import { manualServer } from './server.js';

/** Gives each test a Chromium tab as `tab.page`, and fails a test whose page has an uncaught error. */
export function withTab(launchOptions) {
  const tab = {
    /** Waits until the page's paragraph has this text. */
    shows: (text) => expect.poll(() => tab.page.textContent('p')).toBe(text),
  };
  let browser, errors;
  beforeAll(async () => {
    browser = await launchChromium(launchOptions);
  });
  afterAll(() => browser?.close());

  beforeEach(async () => {
    errors = [];
    tab.page = await (await browser.newContext()).newPage();
    tab.page.on('pageerror', (error) => errors.push(error));
  });
  afterEach(async () => {
    await tab.page.context().close();
    expect(errors).toEqual([]);
  });
  return tab;
}

/** Gives the page a clock that stands still until the test moves it. */
export async function pauseClock(page) {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 3_600_000);
}

/**
 * Opens `html` with these scripts, by name. Returns the server, whose other requests the test answers.
 * Call its `serveFiles` before the page loads again.
 */
export async function openPage(page, html, scripts) {
  const server = await manualServer();
  const { serve } = server;
  function serveFiles() {
    serve('page', 'text/html', `<!doctype html><link rel="icon" href="data:,">${html}`);
    Object.entries(scripts).forEach(([name, code]) => serve(name, 'text/javascript', code));
  }
  serveFiles();
  await page.goto(`${server.origin}/page`);
  return { ...server, serveFiles };
}

const inReact18 = (name) => `./test/react-18/node_modules/${name}`;

/** For each library that the hooks run on, the `alias` that makes `openApp` bundle it. */
export const reactBuilds = {
  'React 19': {},
  'React 18': { react: inReact18('react'), 'react-dom': inReact18('react-dom') },
  'preact/compat': { react: 'preact/compat', 'react-dom': 'preact/compat' },
};

/** Like `openPage`, for a module that is bundled for production, React and all. */
export async function openApp(page, html, source, alias) {
  const code = await bundle(source, { external: [], jsx: 'automatic', alias });
  return openPage(page, `${html}<script type="module" src="app.js"></script>`, { 'app.js': code });
}
