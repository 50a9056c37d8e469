// Runs in the browser, beside a frame that holds the example page. It presses Replay, waits for the
// last answer, and tells the server what the panels show.
const frame = document.createElement('iframe');
frame.src = '/';
await new Promise((resolve) => {
  frame.onload = resolve;
  document.body.append(frame);
});

const page = frame.contentDocument;
const texts = (selector) => [...page.querySelectorAll(selector)].map((node) => node.textContent);
const isOver = () => texts('#naive .state').length === 4 && !texts('.state').includes('running');

page.querySelector('#replay').click();
while (!isOver()) await new Promise((resolve) => setTimeout(resolve, 50));

const readPanel = (panel) => ({
  summary: texts(`${panel} .summary`)[0],
  rows: texts(`${panel} .rows li`),
  isStale: !page.querySelector(`${panel} .warning`).hidden,
  isLoading: !page.querySelector(`${panel} .spinner`).hidden,
});
const report = { naive: readPanel('#naive'), tracked: readPanel('#tracked') };
await fetch('/test/report', { method: 'POST', body: JSON.stringify(report) });
