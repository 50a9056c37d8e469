import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, pauseClock, withTab } from '../support/tab.js';

const tab = withTab();
const inPage = (code) => tab.page.evaluate(code);

describe('a worker', () => {
  beforeEach(async () => {
    await openApp(
      tab.page,
      '',
      `import { newestJob } from './test/docs/snippets/newest-job.js';

       const code = \`const done = [];
         onmessage = ({ data }) => {
           if (data === 'bad') throw new Error('cannot do that');
           if (data === 'unanswered') return;
           done.push(data);
           postMessage(done);
         };\`;
       const worker = new Worker(URL.createObjectURL(new Blob([code])));
       worker.addEventListener('error', (event) => event.preventDefault());
       window.worker = worker;
       window.run = newestJob(worker);
       window.setUpAgain = () => newestJob(worker);`,
    );
  });

  it('does the running job and the newest, and skips the backlog', async () => {
    const outcomes = await inPage('Promise.all([1, 2, 3, 4].map((job) => run(job)))');
    expect(outcomes).toEqual([null, null, null, [1, 4]]);
  });

  it("gives the first setup's answer to a second setup, as the manual warns", async () => {
    expect(await inPage('void run(1), setUpAgain()(2)')).toEqual([1]);
  });

  it('gets no later job while one is unanswered', async () => {
    // The worker answers in order, so this message shows which jobs it has had.
    const jobsDone = await inPage(`new Promise((resolve) => {
      run('unanswered');
      run('later');
      worker.addEventListener('message', ({ data }) => resolve(data));
      setTimeout(() => worker.postMessage('probe'));
    })`);
    expect(jobsDone).toEqual(['probe']);
  });

  it('has its extra message taken for the answer, as the manual warns', async () => {
    const outcome = await inPage("worker.postMessage('extra'), run(1)");
    expect(outcome).toEqual(['extra']);
  });

  it('fails with a job that throws, and goes on', async () => {
    expect(await inPage("run('bad').catch(String)")).toContain('cannot do that');
    expect(await inPage("Promise.all([run('bad'), run(2)])")).toEqual([null, [2]]);
  });
});

describe('a worker with a time limit of a second', () => {
  /** Opens the recipe with these helpers in place of its `serial`, and lets a first job time out. */
  async function timeOutFirstJob(helpers) {
    const recipe = readFileSync('test/docs/snippets/newest-job.js', 'utf8');
    await pauseClock(tab.page);
    const server = await openApp(
      tab.page,
      '',
      `import { timeout } from 'one-promise-wins/tasks';
       import { startBlockingWorker } from './test/browser/blocking-worker.js';
       ${recipe.replace('serial(runJob)', helpers)}

       const run = newestJob(startBlockingWorker('answer to'));
       window.outcomes = {};
       window.start = (job) =>
         void run(job).catch(({ name }) => name).then((outcome) => (outcomes[job] = outcome));`,
    );
    await inPage("start('a')");
    const firstJob = await server.take('/job/a');
    await tab.page.clock.runFor(1000);
    await outcomeOf('a').toBe('TimeoutError');
    return { server, firstJob };
  }

  const outcomeOf = (job) => expect.poll(() => inPage(`outcomes.${job}`));

  it("inside serial, gives each later job the previous job's answer", async () => {
    const { server, firstJob } = await timeOutFirstJob('serial(timeout(runJob, 1000))');
    await inPage("start('b')");
    firstJob.send();
    await outcomeOf('b').toBe('answer to a');
    await inPage("start('c')");
    await server.answer('/job/b', {});
    await outcomeOf('c').toBe('answer to b');
  });

  it('outside serial, gives the next job its own answer', async () => {
    const { server, firstJob } = await timeOutFirstJob('timeout(serial(runJob), 1000)');
    await inPage("start('b')");
    firstJob.send();
    await server.answer('/job/b', {});
    await outcomeOf('b').toBe('answer to b');
  });

  it('outside serial, counts the wait for a stuck worker, and does not free it', async () => {
    const { server, firstJob } = await timeOutFirstJob('timeout(serial(runJob), 1000)');
    await inPage("start('b')");
    await tab.page.clock.runFor(1000);
    await outcomeOf('b').toBe('TimeoutError');

    // The worker answers in order, so the next request shows that it was never given job b.
    await inPage("start('c')");
    firstJob.send();
    expect((await server.answer('/job', {})).url).toBe('/job/c');
    await outcomeOf('c').toBe('answer to c');
  });
});
