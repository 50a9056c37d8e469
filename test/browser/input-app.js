// A small page for input.test.js, whose arguments change as fast as a user can change them.
import { useTask } from 'one-promise-wins/react';
import { debounce, sleep } from 'one-promise-wins/tasks';
import { createElement as element, useLayoutEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

const search = debounce((_context, query) => query.length, 20);

function Search() {
  const [query, setQuery] = useState('');
  const { status, value } = useTask(search, [query]);
  return [
    element('input', { key: 1, onInput: ({ target }) => setQuery(target.value) }),
    element('p', { key: 2 }, `${status} ${value}`),
  ];
}

const answerLater = ({ signal }, left) =>
  sleep(Math.random() * window.slowestAnswer, signal).then(() => left);

function Drag() {
  const [left, setLeft] = useState(0);
  // A second argument that follows the first by one render, as a measurement does.
  const [measured, setMeasured] = useState(0);
  useLayoutEffect(() => setMeasured(window.measures ? left : 0), [left]);
  const { status, value } = useTask(answerLater, [left, measured]);
  // A slow render, so that the next move and the answer are both waiting when it ends.
  for (const start = performance.now(); performance.now() - start < 8;);
  const style = { position: 'fixed', inset: 0, margin: 0 };
  const onPointerMove = ({ clientX }) => setLeft(clientX);
  return element('p', { style, onPointerMove }, `${status} ${value}`);
}

const container = document.querySelector('div');
createRoot(container).render(element({ Search, Drag }[container.id]));
