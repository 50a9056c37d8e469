import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** Finds a browser by its setting or on PATH. A missing one is a failure, never a skip. */
export function findBrowser(setting, names) {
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
