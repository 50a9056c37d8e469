// extract.js puts each example of a doc comment below this.
import { OnePromiseAbortError, onePromise, RequestManager, wrap, wrapTask } from 'one-promise-wins';
import type {
  OnePromiseNext,
  OnePromiseNextContext,
  OnePromiseNextGetter,
  OnePromiseOptions,
  Task,
} from 'one-promise-wins';
import { useAbortableEffect, useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import type { TaskActions, TaskState, TaskStore } from 'one-promise-wins/store';
import {
  abortable,
  cache,
  debounce,
  perKey,
  retry,
  serial,
  sleep,
  throttled,
  timeout,
} from 'one-promise-wins/tasks';
import type {
  AsyncTask,
  CachedTask,
  CacheOptions,
  DebouncedTask,
  DebounceOptions,
  NextFor,
  PerKeyOptions,
  RetryOptions,
  SerialOptions,
} from 'one-promise-wins/tasks';

declare const next: OnePromiseNext;
declare const input: HTMLInputElement;
declare const spinner: HTMLElement;
declare const query: string;
declare const geocoder: { find(address: string): Promise<GeolocationCoordinates> };
declare function fetchRows(context: OnePromiseNextContext, query: string): Promise<string[]>;
declare function putNote(context: OnePromiseNextContext, text: string): Promise<void>;
declare function findRows(query: string): Promise<string[]>;
declare function show(rows: string[]): void;
declare function setRows(rows: string[]): void;
declare function report(error: unknown): void;
declare function hideToast(): void;
declare function render(status: string, rows: string[] | undefined): void;
