import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

/** Finds a browser by its setting or on PATH. A missing one is a failure, never a skip. */
function findBrowser(setting, names) {
  const onPath = names.flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env[setting] || onPath.find((path) => existsSync(path));
  if (!found) throw new Error(`Found no ${names[0]} on PATH. Install it, or set ${setting}.`);
  return found;
}

export const launchChromium = () =>
  chromium.launch({
    executablePath: findBrowser('CHROMIUM_PATH', ['chromium', 'chromium-browser', 'google-chrome']),
    args: ['--disable-quic'],
  });

/** Opens a page for the length of one test. */
export async function openInChromium(url) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  await (await browser.newPage()).goto(url, { waitUntil: 'commit' });
}

/** Opens a page for the length of one test. Playwright drives only its own builds of Firefox. */
export async function openInFirefox(url) {
  const path = findBrowser('FIREFOX_PATH', ['firefox-esr', 'firefox']);
  const profile = mkdtempSync(join(tmpdir(), 'firefox-'));
  // With no name lookups, its background services stay off the network.
  writeFileSync(join(profile, 'user.js'), 'user_pref("network.dns.disabled", true);');
  const firefox = spawn(path, ['--headless', '--no-remote', '--profile', profile, url], {
    stdio: 'ignore',
  });
  const exit = once(firefox, 'exit');
  onTestFinished(async () => {
    firefox.kill();
    await exit;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  });
  await once(firefox, 'spawn');
}
