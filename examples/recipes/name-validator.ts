// Asks the server whether a name is free, for react-hook-form with `mode: 'onChange'`. A superseded
// check gives an error message, because the form would read `null` as "valid".
//
// Take the spinner from `onChangeIsPending`. The form's own `isValidating` goes off while the newest
// check still runs. If the form reads `isValid`, typing in another field can check the name again.
//
// With other form libraries:
// - vee-validate wants `true` for a valid name, so return `true` in place of `undefined`.
// - TanStack Form needs the validator as both `onChangeAsync` and `onSubmitAsync`. It passes an object,
//   whose `value` is the name.
// - Formik shows "The name has changed" during typing, so hide that message. Leave `validateOnChange`
//   on, or a name that changes during Submit is sent unchecked.

import { onePromise } from 'one-promise-wins';
import { debounce, timeout } from 'one-promise-wins/tasks';
import { getJson } from './get-json.js';

type Verdict = Promise<string | undefined>;

/** Create one for each field. It gives an error message, or `undefined` for a free name. */
export function createNameValidator(
  onChangeIsPending?: (isPending: boolean) => void,
): (name: string) => Verdict {
  const next = onePromise({ onChangeIsPending });
  const check = debounce(timeout(getJson<{ isFree: boolean }>, 5000), 100);
  let newestName: string;
  let verdict: Verdict;

  return function validate(name) {
    // Submit asks again about the same name, and must not abort the check under way.
    if (next.isPending && name === newestName) return verdict;
    newestName = name;
    verdict = next(
      (context) => check(context, `/names?q=${encodeURIComponent(name)}`),
      ({ isFree }) => (isFree ? undefined : 'That name is taken'),
      (_error, isCurrent) => (isCurrent ? 'Could not check the name' : 'The name has changed'),
    );
    return verdict;
  };
}
