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
      `import { newestJob } from './examples/recipes/newest-job.ts';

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
    const recipe = readFileSync('dist/recipes/newest-job.js', 'utf8');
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

describe('a worker that can leave a job unanswered', () => {
  /**
   * Starts a module worker, whose code passes each job to `answer`. That throws for the job 'bad'.
   * The page's `probe()` makes a round trip through the worker's queue, which the recipe does not see.
   */
  const openWorker = (code) =>
    openApp(
      tab.page,
      '',
      `import { newestJob } from './examples/recipes/newest-job.ts';

       const code = \`const jobs = [];
         function answer(job) {
           if (job === 'probe') return postMessage({ jobs });
           jobs.push(job);
           if (job === 'bad') throw new Error('cannot do that');
           postMessage('done');
         }
         onunhandledrejection = (event) => event.preventDefault(); // Keeps the console quiet.
         ${code}\`;
       const file = new Blob([code], { type: 'text/javascript' });
       const worker = new Worker(URL.createObjectURL(file), { type: 'module' });
       worker.addEventListener('error', (event) => event.preventDefault());

       let endProbe;
       worker.addEventListener('message', (event) => {
         if (!event.data.jobs) return;
         event.stopImmediatePropagation();
         endProbe(event.data.jobs);
       });
       window.probe = () => new Promise((resolve) => {
         endProbe = resolve;
         worker.postMessage('probe');
       });

       const run = newestJob(worker);
       window.outcomes = {};
       window.start = (job) => void run(job).then((outcome) => (outcomes[job] = outcome));`,
    );

  /** The first probe lets a first job end, and the second lets the job after it end. */
  const jobsAndOutcomes = () => inPage('probe().then(probe).then((jobs) => [jobs, outcomes])');

  it.each([
    ['holds up later jobs if it is async', 'async', [['bad'], {}]],
    ['lets them run if it is not', '', [['bad', 'later'], { bad: null, later: 'done' }]],
  ])('an onmessage that throws %s', async (_, keyword, expected) => {
    await openWorker(`onmessage = ${keyword} ({ data }) => answer(data);`);
    await inPage("start('bad'), start('later')");
    await expect.poll(jobsAndOutcomes).toEqual(expected);
    expect(await jobsAndOutcomes()).toEqual(expected);
  });

  it.each([
    ['loses an early job, and holds up later jobs', ['early'], [[], {}]],
    ['does no harm without an early job', [], [['later'], { later: 'done' }]],
  ])('an await before onmessage %s', async (_, earlyJobs, expected) => {
    const server = await openWorker(`await fetch(location.origin + '/model');
      onmessage = ({ data }) => answer(data);
      fetch(location.origin + '/ready');`);
    const model = await server.take('/model');
    for (const job of earlyJobs) await inPage(`start('${job}')`);
    model.send();
    await server.answer('/ready', {});
    await inPage("start('later')");
    expect(await jobsAndOutcomes()).toEqual(expected);
  });
});
