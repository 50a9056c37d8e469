// A small page for react.test.js.
import { useTask } from 'one-promise-wins/react';
import { cache } from 'one-promise-wins/tasks';
import { Activity, createElement as element, startTransition, useState } from 'react';
import { createRoot } from 'react-dom/client';

const button = (label, onClick) => element('button', { onClick }, label);
const urlOf = (page) => new URL(`/rows?page=${page}`, location.href);

const loadRows = cache(async (context, url) => {
  const response = await fetch(url, context);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
});

function Rows() {
  const { status, value, run } = useTask(loadRows, [urlOf(1)]);
  return element(
    'div',
    null,
    element('p', null, `${status} ${value}`),
    button('Page 3', () => startTransition(() => void run(urlOf(3)))),
  );
}

function App() {
  const [isHidden, setHidden] = useState(false);
  return element(
    'main',
    null,
    button('Toggle', () => setHidden(!isHidden)),
    element(Activity, { mode: isHidden ? 'hidden' : 'visible' }, element(Rows)),
  );
}

createRoot(document.querySelector('div')).render(element(App));
