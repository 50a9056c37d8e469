// The worker recipe does not await `show`. These tests show what follows from that.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();
const inPage = (code) => tab.page.evaluate(code);
const eventually = (code) => expect.poll(() => inPage(code));

/** Opens the recipe, after a `change` to its text. `show` is the code of its second argument. */
function openRecipe(show, change = (recipe) => recipe) {
  return openApp(
    tab.page,
    '<canvas></canvas>',
    `import { startBlockingWorker } from './test/browser/blocking-worker.js';
     ${change(readFileSync('dist/recipes/newest-job.js', 'utf8'))}

     const canvas = document.querySelector('canvas');
     const context = canvas.getContext('2d');
     Object.assign(window, { shown: [], outcomes: {} });

     async function decode(url) {
       const image = Object.assign(new Image(), { src: url });
       await image.decode();
       return image;
     }
     function draw(image) {
       context.drawImage(image, 0, 0);
       shown.push(image.width);
     }
     window.colour = () => (context.getImageData(0, 0, 1, 1).data[0] ? 'red' : 'blue');

     const run = newestJob(startBlockingWorker('picture'), ${show});
     window.start = (job) =>
       void run(job).then(
         (result) => (outcomes[job] = result && 'done'),
         ({ name }) => (outcomes[job] = name),
       );`,
  );
}

describe('a large red picture, and then a small blue one', () => {
  const asImage = (size, colour) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}">
       <rect width="${size}" height="${size}" fill="${colour}"/>
     </svg>`;

  /** Starts both jobs. The large picture's decoding lasts until the test ends its download. */
  async function startBoth(server) {
    server.answerAll('/job', {});
    server.serve('picture%20small', 'image/svg+xml', asImage(10, 'blue'));
    await inPage("start('large')");
    const { response } = await server.take('/picture%20large');
    await inPage("start('small')");
    return (body = asImage(2000, 'red')) =>
      response.writeHead(200, { 'content-type': 'image/svg+xml' }).end(body);
  }

  const openDecodingInRunJob = () =>
    openRecipe('draw', (recipe) =>
      recipe.replace('await ask(job)', 'await decode(await ask(job))'),
    );

  it('end on the older picture if an async show decodes them', async () => {
    const endLarge = await startBoth(await openRecipe('async (url) => draw(await decode(url))'));
    await eventually('shown').toEqual([10]);
    endLarge();
    await eventually('[shown, colour()]').toEqual([[10, 2000], 'red']);
  });

  it('end on the newer picture if runJob decodes them', async () => {
    const server = await openDecodingInRunJob();
    const endLarge = await startBoth(server);
    expect([await inPage('outcomes'), server.urls.at(-1)]).toEqual([{}, '/picture%20large']);
    endLarge();
    await eventually('outcomes').toEqual({ large: null, small: 'done' });
    expect(await inPage('[shown, colour()]')).toEqual([[2000, 10], 'blue']);
  });

  it('go on past a picture that runJob cannot decode, and a current call gets why', async () => {
    const server = await openDecodingInRunJob();
    (await startBoth(server))('not an image');
    await eventually('[outcomes, shown]').toEqual([{ large: null, small: 'done' }, [10]]);
    await inPage("start('missing')");
    await server.answer('/picture%20missing', {}, 404);
    await eventually('outcomes.missing').toBe('EncodingError');
  });
});

it('a show that returns a thenable that never settles holds up nothing', async () => {
  const server = await openRecipe('(picture) => (shown.push(picture), { then() {} })');
  server.answerAll('/job', {});
  await inPage('start(1), start(2)');
  await eventually('outcomes').toEqual({ 1: null, 2: 'done' });
  expect(await inPage('shown')).toEqual(['picture 1', 'picture 2']);
});

it('a show that returns the next job holds up nothing', async () => {
  const server = await openRecipe('(picture) => shown.push(picture) < 3 && run(shown.length + 1)');
  server.answerAll('/job', {});
  await inPage('start(1)');
  await eventually('shown').toEqual(['picture 1', 'picture 2', 'picture 3']);
  expect(await inPage('outcomes')).toEqual({ 1: null });
});

it('show still gets the running job and the waiting one after its view has closed', async () => {
  const server = await openRecipe('(picture) => shown.push([picture, canvas.isConnected])');
  await inPage("start(1), start(2), document.querySelector('canvas').remove()");
  server.answerAll('/job', {});
  await eventually('shown').toEqual([
    ['picture 1', false],
    ['picture 2', false],
  ]);
});
