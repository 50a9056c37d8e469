import { useEffect, useInsertionEffect, useState } from 'react';

/**
 * Calls `onLeave` when the component is unmounted or `<Activity>` hides it, but not when StrictMode
 * rehearses that. All three clean up effects. Only an unmount cleans up insertion effects, and only
 * a rehearsal sets effects up again at once. The first render's `onLeave` is kept.
 */
export const useOnLeave = (onLeave: () => void): void => {
  const [presence] = useState<{ _isUnmounted?: boolean; _isShown?: boolean }>({});

  const leaveUnlessShown = (): void => {
    if (!presence._isShown) onLeave();
  };

  useInsertionEffect(
    () => () => {
      presence._isUnmounted = true;
      // An insertion effect may not set state, so a component that is shown leaves in the cleanup
      // of the plain effect below.
      leaveUnlessShown();
    },
    [],
  );

  useEffect(() => {
    presence._isShown = true;
    return () => {
      presence._isShown = false;
      if (presence._isUnmounted) leaveUnlessShown();
      // Not `queueMicrotask`, which a fake clock can hold up.
      else Promise.resolve().then(leaveUnlessShown);
    };
  }, []);
};
