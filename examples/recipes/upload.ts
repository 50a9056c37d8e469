// Uploads a file, reports its progress, and gives the text of the answer. It has no time limit.
//
// - XMLHttpRequest always follows redirects. If the session has expired, your server must answer 401,
//   because a redirect to a login page would look like success.
// - A server on another origin must answer a CORS preflight, even without `onProgress`.

import type { OnePromiseNextContext } from 'one-promise-wins';
import { HttpError } from './get-json.js';

export function upload(
  { signal }: OnePromiseNextContext,
  url: string,
  file: XMLHttpRequestBodyInit,
  onProgress?: (loaded: number, total: number) => void,
): Promise<string> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted(); // A signal that has already aborted fires no event.
    const request = new XMLHttpRequest();
    const cancel = (): void => request.abort();

    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded, total);
    request.onloadend = () => {
      signal.removeEventListener('abort', cancel);
      const { status, responseText } = request;
      if (signal.aborted) reject(signal.reason);
      else if (status === 0) reject(new Error(`No answer from ${url}`));
      else if (status >= 300) reject(new HttpError({ status, url, headers: null }, responseText));
      else resolve(responseText);
    };
    request.open('POST', url);
    request.send(file);
    signal.addEventListener('abort', cancel);
  });
}
