import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { flush } from './promises.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Hands a new object to `use`, and tells whether nothing holds on to it afterwards. */
export async function isCollected(use) {
  const reference = new WeakRef({});
  await use(reference.deref());
  await flush();
  collectGarbage();
  return !reference.deref();
}
