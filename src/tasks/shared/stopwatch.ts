/**
 * Returns a function that gives the milliseconds since now. They have passed if either clock says
 * so: `performance.now()` stands still in a sleeping laptop and under some fake timers, and
 * `Date.now()` can be set back. So a test needs to fake only one of the two.
 */
export const startStopwatch = (): (() => number) => {
  const steadyStart = performance.now();
  const wallStart = Date.now();
  return () => Math.max(performance.now() - steadyStart, Date.now() - wallStart);
};
