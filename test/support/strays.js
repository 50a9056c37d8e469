import { flush } from './promises.js';

const strays = [];

/** Collects what the process would report as unhandled or uncaught. Returns the way to stop. */
export function collectStrays() {
  const restorers = Object.entries({
    unhandledRejection: (error) => strays.push({ unhandled: error }),
    uncaughtException: (error) => strays.push({ uncaught: error }),
  }).map(([event, collect]) => {
    const listeners = process.listeners(event);
    process.removeAllListeners(event).on(event, collect);
    return () => {
      process.off(event, collect);
      listeners.forEach((listener) => process.on(event, listener));
    };
  });
  return () => restorers.forEach((restore) => restore());
}

/** Hands over the stray errors so far. One that no test takes fails that test. */
export async function takeStrays() {
  await flush();
  return strays.splice(0);
}
