// Each call is a hook, which takes an id and gives it back once it has loaded. These need a browser.
import closeioEffect from '@closeio/use-abortable-effect';
import { createElement, useEffect, useState } from 'react';
import { useAsync, useAsyncAbortable } from 'react-async-hook';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import useSWR, { SWRConfig } from 'swr';
import { useAbortableEffect, useTask } from '../../../dist/react.js';
import { check, task, work } from './shared.js';

/** Mounts a row for each id, waits until they all show it, and unmounts them. */
async function mountRows(useLoad, size) {
  const container = document.createElement('div');
  const root = createRoot(container);
  const ids = Array.from({ length: size }, (_, index) => index + 1);
  await new Promise((resolve) => {
    let loaded = 0;
    const onLoad = (element) => void (element && ++loaded === size && resolve());
    function Row({ id }) {
      const value = useLoad(id);
      return createElement('p', { ref: value && onLoad }, value);
    }
    const rows = ids.map((id) => createElement(Row, { key: id, id }));
    // A new cache, so that SWR loads each time too.
    const value = { provider: () => new Map(), dedupingInterval: 0 };
    flushSync(() => root.render(createElement(SWRConfig, { value }, rows)));
  });
  check(container.textContent, ids.join(''));
  root.unmount();
}

function useEffectByHand(effect, deps) {
  useEffect(() => {
    const controller = new AbortController();
    effect(controller.signal);
    return () => controller.abort();
  }, deps);
}

const loadingIn = (useSomeEffect) => () =>
  function useLoad(id) {
    const [value, setValue] = useState();
    useSomeEffect((signal) => void task({ signal }, id).then(setValue), [id]);
    return value;
  };

function useTaskByHand(id) {
  const [state, setState] = useState({ status: 'pending' });
  useEffect(() => {
    let controller = new AbortController();
    const { signal } = controller;
    const end = (newState) => {
      controller = undefined;
      if (!signal.aborted) setState({ ...newState, id });
    };
    task({ signal }, id).then(
      (value) => end({ status: 'fulfilled', value }),
      (error) => end({ status: 'rejected', error }),
    );
    return () => controller?.abort();
  }, [id]);
  return state.id === id ? state.value : undefined;
}

const rows = { size: 200, play: mountRows };

export const hooks = {
  useTask: {
    ...rows,
    ours: () => (id) => useTask(task, [id]).value,
    peers: {
      'react-async-hook': () => (id) => useAsync(work, [id]).result,
      'react-async-hook with a signal': () => (id) =>
        useAsyncAbortable((signal) => task({ signal }, id), [id]).result,
      SWR: () => (id) => useSWR([id], () => work(id)).data,
    },
    byHand: () => useTaskByHand,
  },
  useAbortableEffect: {
    ...rows,
    ours: loadingIn(useAbortableEffect),
    peers: { '@closeio/use-abortable-effect': loadingIn(closeioEffect) },
    byHand: loadingIn(useEffectByHand),
  },
};
