import { deepStrictEqual } from 'node:assert';
import { beforeEach, vi } from 'vitest';
import { collectStrays, takeStrays } from './strays.js';

beforeEach(() => {
  const stop = collectStrays();
  return async () => {
    vi.useRealTimers();
    const strays = await takeStrays();
    stop();
    deepStrictEqual(strays, []);
  };
});
