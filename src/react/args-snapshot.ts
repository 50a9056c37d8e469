import { takeSnapshot } from '../arguments/snapshot.js';
import type { Snapshot } from '../arguments/snapshot.js';

/**
 * Takes a snapshot with a part for each argument, or with no parts for `null`. An argument that
 * `previous` knows by identity is not read again.
 */
export const snapshotArgs = (args: readonly unknown[] | null, previous: Snapshot): Snapshot => ({
  _parts: args?.map((argument, index) => {
    const known = previous._parts && previous._parts[index];
    try {
      return known && Object.is(known._value, argument) ? known : takeSnapshot(argument);
    } catch {
      // One that cannot be read, as with a getter that throws, goes by identity.
      return { _value: argument };
    }
  }),
});
