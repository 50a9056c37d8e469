import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { bundle } from '../../.config/bundle.js';
import { manualServer } from './server.js';

/** Finds a browser by its setting or on PATH. A missing one is a failure, never a skip. */
function findBrowser(setting, names, moreFolders = []) {
  const folders = [...process.env.PATH.split(delimiter), ...moreFolders];
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[setting] || onPath.find((path) => existsSync(path));
  if (!found) throw new Error(`Found no ${names[0]} on PATH. Install it, or set ${setting}.`);
  return found;
}

/** Playwright turns the back/forward cache off, unless it is launched with these options. */
export const withBackForwardCache = { ignoreDefaultArgs: ['--disable-back-forward-cache'] };

export const launchChromium = ({ args = [], ...options } = {}) =>
  chromium.launch({
    executablePath: findBrowser('CHROMIUM_PATH', ['chromium', 'chromium-browser', 'google-chrome']),
    args: ['--disable-quic', ...args],
    ...options,
  });

/** Opens a page for the length of one test. */
export async function openInChromium(url) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  await (await browser.newPage()).goto(url, { waitUntil: 'commit' });
}

/** Runs a browser with a home of its own, and ends it and its children when the test ends. */
async function runForOneTest(commandIn) {
  const home = mkdtempSync(join(tmpdir(), 'browser-'));
  const [command, ...args] = commandIn(home);
  const env = { ...process.env, HOME: home, TMPDIR: home };
  const browser = spawn(command, args, { env, stdio: 'ignore', detached: true });
  await once(browser, 'spawn');
  const exit = once(browser, 'exit');
  onTestFinished(async () => {
    process.kill(-browser.pid);
    await exit;
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  });
}

// Playwright drives only its own builds of Firefox and WebKit, so these two just open a URL.

export const openInFirefox = (url) =>
  runForOneTest((home) => {
    // With no name lookups, its background services stay off the network.
    writeFileSync(join(home, 'user.js'), 'user_pref("network.dns.disabled", true);');
    const firefox = findBrowser('FIREFOX_PATH', ['firefox-esr', 'firefox']);
    return [firefox, '--headless', '--no-remote', '--profile', home, url];
  });

export function openInWebKit(url) {
  const debianFolders = readdirSync('/usr/lib').map((name) => `/usr/lib/${name}/webkit2gtk-4.1`);
  const miniBrowser = findBrowser('WEBKIT_PATH', ['MiniBrowser'], debianFolders);
  return runForOneTest(() => ['xvfb-run', '--auto-servernum', miniBrowser, url]);
}

/** Bundles a module, and runs it in the browser that `open` starts. Returns the page's server. */
export async function openModule(open, source) {
  const server = await manualServer();
  const script = `<script type="module">${await bundle(source)}</script>`;
  server.serve('page', 'text/html', `<!doctype html><link rel="icon" href="data:,">${script}`);
  await open(`${server.origin}/page`);
  return server;
}
