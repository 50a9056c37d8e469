// What the short snippets take as given.
import type { OnePromiseNext, OnePromiseNextContext } from 'one-promise-wins';

declare global {
  const next: OnePromiseNext;
  const input: HTMLInputElement;
  const spinner: HTMLElement;
  const url: string;
  const query: string;
  const geocoder: { find(address: string): Promise<GeolocationCoordinates> };
  function fetchRows(context: OnePromiseNextContext, query: string): Promise<string[]>;
  function findRows(query: string): Promise<string[]>;
  function show(rows: string[]): void;
  function setRows(rows: string[]): void;
  function report(error: unknown): void;
  function hideToast(): void;
  function render(status: string, rows: string[] | undefined): void;
}
