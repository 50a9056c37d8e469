const KEYSTROKE_MS = 130;
/** Longer than any helper needs for one search, and shorter than the answer for one letter. */
const PAUSE_MS = 1250;

/** What to type, and how long to wait after it. A helper that a plain burst would hide adds its case. */
export const keystrokesFor = (isOn) => [
  ...(isOn('cache') ? [['lisb', PAUSE_MS]] : []),
  ['l', isOn('timeout') ? PAUSE_MS : KEYSTROKE_MS],
  ['li', KEYSTROKE_MS],
  ['lis', KEYSTROKE_MS],
  ['lisb', 0],
];

export function createReplay(type) {
  let timer;
  const stop = () => clearTimeout(timer);

  function play([[query, wait], ...rest]) {
    type(query);
    if (rest.length) timer = setTimeout(play, wait, rest);
  }

  function start(keystrokes) {
    stop();
    play(keystrokes);
  }

  return { start, stop };
}
