interface Subscription<State> {
  _listener: (state: State) => void;
  /** The states that the listener has yet to get, oldest first. */
  _inbox: State[];
  _isDraining?: boolean;
}

export type Subscribers<State> = Set<Subscription<State>>;

const drainInbox = <State>(subscription: Subscription<State>): void => {
  // A listener that was called inside itself would go on with the older state afterwards.
  if (subscription._isDraining) return;
  subscription._isDraining = true;
  while (subscription._inbox.length) {
    try {
      const listener = subscription._listener;
      listener(subscription._inbox.shift()!);
    } catch (error) {
      // Throw the error later, so that the other listeners still run. From `queueMicrotask` it is
      // reported as an uncaught error, like an event listener's. A promise would turn it into an
      // unhandled rejection.
      queueMicrotask(() => {
        throw error;
      });
    }
  }
  subscription._isDraining = false;
};

/** Calls the listener with `state` at once, and returns the function that unsubscribes it. */
export const addSubscriber = <State>(
  subscribers: Subscribers<State>,
  listener: (state: State) => void,
  state: State,
): (() => void) => {
  const subscription = { _listener: listener, _inbox: [state] };
  subscribers.add(subscription);
  drainInbox(subscription);
  return () => {
    subscribers.delete(subscription);
    subscription._inbox = [];
  };
};

/** Queues a state for every subscriber. No listener runs until `deliver`. */
export const enqueue = <State>(subscribers: Subscribers<State>, state: State): void =>
  subscribers.forEach((subscription) => subscription._inbox.push(state));

/** Each action of a store does this last, so whatever a listener does comes after that action. */
export const deliver = <State>(subscribers: Subscribers<State>): void =>
  subscribers.forEach(drainInbox);
