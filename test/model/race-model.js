/**
 * Who is current, written plainly. With `ms` of 0 it describes `onePromise`, and otherwise
 * `throttled`. A call is any object, on which the model notes `hasStarted`, `hasLost` and `hasWon`.
 */
export function raceModel(ms) {
  let running;
  let waiting;
  let now = 0;
  let opensAt = 0;
  const flags = [];

  const isPending = () => Boolean(running || waiting);
  const noteFlag = () => isPending() !== (flags.at(-1) ?? false) && flags.push(isPending());
  const supersede = (call) => call && (call.hasLost = true);

  function startIfDue() {
    if (!waiting || now < opensAt) return;
    supersede(running);
    [running, waiting, opensAt] = [waiting, undefined, now + ms];
    running.hasStarted = true;
  }

  return {
    flags,
    isPending,
    call(call) {
      supersede(waiting);
      waiting = call;
      startIfDue();
      noteFlag();
    },
    settle(call) {
      if (call !== running) return;
      call.hasWon = true;
      running = undefined;
      noteFlag();
    },
    abort() {
      [running, waiting].forEach(supersede);
      running = waiting = undefined;
      noteFlag();
    },
    passMillisecond() {
      now++;
      startIfDue();
    },
  };
}
