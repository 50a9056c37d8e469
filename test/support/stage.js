// Where the programs of test/react/programs.js are played. It works in jsdom and in a browser.
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { type } from './typing.js';

const timerTick = () => new Promise((resolve) => setTimeout(resolve));

/** Waits until the check passes. It needs timers, so it also shows that the page is not frozen. */
async function until(check, describeFailure = () => `Never true: ${check}`) {
  for (const deadline = performance.now() + 20_000; !check(); await timerTick()) {
    if (performance.now() > deadline) throw new Error(describeFailure());
  }
}

/** Plays a program without `act`, which would hide its faults. Gives all that was printed. */
export async function play(program, Wrapper) {
  const container = document.body.appendChild(document.createElement('div'));
  const root = createRoot(container);
  const printed = [];
  const { warn, error } = console;
  console.warn = console.error = (message) => printed.push(String(message));

  try {
    await program({
      mount: (Component, props) =>
        root.render(createElement(Wrapper, null, createElement(Component, props))),
      shows: (text) =>
        until(
          () => container.textContent === text,
          () => `Shows "${container.textContent}", not "${text}". Printed: ${printed}`,
        ),
      warns: () =>
        until(
          () => printed.length,
          () => 'No warning came',
        ),
      until,
      press(key) {
        const input = container.querySelector('input');
        type(input, input.value + key);
        return timerTick();
      },
    });
    return printed;
  } finally {
    root.unmount();
    container.remove();
    Object.assign(console, { warn, error });
  }
}

/** Makes a program that lets a loop go on for a while after its first warning. */
export const watching = (useLoop) =>
  async function watch({ mount, warns }) {
    let renders = 0;
    mount(() => {
      // An endless chain of microtasks would freeze the test, so this fails it instead.
      if (++renders > 5000) throw new Error('The loop left no time for timers');
      return useLoop().status;
    });
    await warns();
    const rendersAtWarning = renders;
    await until(
      () => renders > rendersAtWarning + 20,
      () => 'The loop has stopped',
    );
  };
