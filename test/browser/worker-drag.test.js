// A slider gives its values to a worker through newestJob, and the page draws the results.
import { expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();
const inPage = (code) => tab.page.evaluate(code);

/** Opens a slider from 0 to 10. `show` is the code of the recipe's second argument. */
async function openSlider(show) {
  const server = await openApp(
    tab.page,
    '<input type="range" max="10" value="0" style="width: 1000px">',
    `import { startBlockingWorker } from './test/browser/blocking-worker.js';
     import { newestJob } from './examples/recipes/newest-job.ts';

     const worker = startBlockingWorker('picture');
     worker.addEventListener('error', (event) => event.preventDefault());

     Object.assign(window, { shown: [], outcomes: {} });
     const run = newestJob(worker, ${show});
     document.querySelector('input').oninput = async ({ target: { value } }) => {
       outcomes[value] = await run(value).catch(String);
     };`,
  );
  const { x, y, width, height } = await tab.page.locator('input').boundingBox();
  const moveTo = (value) => tab.page.mouse.move(x + (width * value) / 10, y + height / 2);
  await moveTo(0.1);
  await tab.page.mouse.down();

  async function dragOver(...values) {
    for (const value of values) await moveTo(value);
  }
  return { server, dragOver };
}

/** Drags from 1 to 7, while the jobs 1, 3 and 6 end. Leaves job 7 running. */
async function dragPastThreeJobs({ server, dragOver }) {
  await dragOver(1);
  let running = await server.take('/job');
  for (const values of [[2, 3], [4, 5, 6], [7]]) {
    await dragOver(...values);
    running.send();
    running = await server.take('/job');
  }
  return running;
}

const record = '(...args) => shown.push(args)';
const superseded = { 1: null, 2: null, 3: null, 4: null, 5: null, 6: null };
const expectOutcomes = (outcomes) => expect.poll(() => inPage('outcomes')).toEqual(outcomes);

it('show gets each finished job once, in order and as its only argument', async () => {
  const lastJob = await dragPastThreeJobs(await openSlider(record));
  const duringDrag = [['picture 1'], ['picture 3'], ['picture 6']];
  expect(await inPage('shown')).toEqual(duringDrag);

  await tab.page.mouse.up();
  lastJob.send();
  await expectOutcomes({ ...superseded, 7: 'picture 7' });
  expect(await inPage('shown')).toEqual([...duringDrag, ['picture 7']]);
});

it('without show, only the last call gives a result', async () => {
  const lastJob = await dragPastThreeJobs(await openSlider('undefined'));
  await expectOutcomes(superseded);
  lastJob.send();
  await expectOutcomes({ ...superseded, 7: 'picture 7' });
});

it('a job that fails is not shown, and the next job is', async () => {
  const { server, dragOver } = await openSlider(record);
  await dragOver(1, 2);
  await server.answer('/job/1', {}, 500);
  await server.answer('/job/2', {});
  await expectOutcomes({ 1: null, 2: 'picture 2' });
  expect(await inPage('shown')).toEqual([['picture 2']]);
});

it.each([
  ['fails its call', [1], 'Error: cannot draw'],
  ['leaves a superseded call at null', [1, 2], null],
])('a show that throws %s, and the next job runs', async (_, values, firstOutcome) => {
  const { server, dragOver } = await openSlider(
    "(picture) => { if (picture === 'picture 1') throw new Error('cannot draw'); }",
  );
  await dragOver(...values);
  await server.answer('/job/1', {});
  await expectOutcomes({ 1: firstOutcome });
  await dragOver(2);
  await server.answer('/job/2', {});
  await expectOutcomes({ 1: firstOutcome, 2: 'picture 2' });
});
