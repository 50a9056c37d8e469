const refuse = (): never => {
  throw new TypeError('cache: a task gets no this, so call the method from an arrow function');
};

/**
 * Makes what a cached task gets as `this`, which throws when the task uses it. A result may depend
 * only on its key, or one object would get another's result. `undefined` would not do, because a
 * sloppy script turns it into the global object. `instanceof` is allowed, since Jest's mocks ask it.
 */
export const noThis = (): unknown =>
  new Proxy({}, { get: refuse, set: refuse, has: refuse, ownKeys: refuse });
