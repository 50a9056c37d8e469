import { JSDOM } from 'jsdom';
import { vi } from 'vitest';

/** Moves to a window at this URL, which can send XHR and runs the scripts that it loads. */
export function openWindow(url) {
  const options = { url, runScripts: 'dangerously', resources: 'usable' };
  const { window } = new JSDOM('', options);
  for (const name of ['window', 'document', 'XMLHttpRequest']) vi.stubGlobal(name, window[name]);
}
