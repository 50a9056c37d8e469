import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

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

  it('fails with a job that throws, and goes on', async () => {
    expect(await inPage("run('bad').catch(String)")).toContain('cannot do that');
    expect(await inPage("Promise.all([run('bad'), run(2)])")).toEqual([null, [2]]);
  });
});
