// Gives a worker one job at a time. The running job finishes, the newest job runs next, and the jobs in
// between are skipped. With `abortable`, the worker would compute its whole backlog.
//
// - If the worker does not answer, later jobs wait forever. Two common causes are an async `onmessage`
//   that throws, and an `await` before the worker sets `onmessage`, which loses an early job.
// - Do not put `timeout` inside this `serial`. The next job would start while the old job goes on, and
//   would get the old job's answer. Outside `serial` it is safe, but it counts the wait too, and does
//   not free a stuck worker.

import { wrapTask, type OnePromiseNextContext } from 'one-promise-wins';
import { serial } from 'one-promise-wins/tasks';

/**
 * `show` is optional, and gets the result of every job that runs, even after its view has closed. It is
 * not awaited, so await slow steps, such as decoding an image, in `runJob`.
 */
export function newestJob<Job, Result>(
  worker: Worker,
  show?: (result: Result) => void,
): (job: Job) => Promise<Result | null> {
  // The promise must stay pending until the work has really ended.
  const ask = (job: Job): Promise<Result> =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage(job);
    });

  async function runJob(_context: OnePromiseNextContext, job: Job): Promise<Result> {
    const result = await ask(job);
    show?.(result);
    return result;
  }
  return wrapTask(serial(runJob));
}
