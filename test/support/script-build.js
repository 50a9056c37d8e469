// Loads the <script> build as a page would, and hands its global to the behaviour tests.
import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import manifest from '../../package.json';

runInThisContext(readFileSync(manifest.unpkg, 'utf8'));

export const { onePromise, OnePromiseAbortError, wrap, wrapTask, RequestManager } =
  globalThis.onePromiseWins;
