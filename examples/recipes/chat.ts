// Shows a streamed answer, which a new question or the Stop button ends. It has no time limit.

import { onePromise, type OnePromiseNextContext } from 'one-promise-wins';
import { errorFrom } from './get-json.js';

/**
 * Reads the body inside the task. If the task returned the Response, the call would settle as soon as
 * the headers arrive. A settled call is never aborted, so two answers would mix.
 */
export async function streamAnswer(
  { signal }: OnePromiseNextContext,
  question: string,
  onText: (text: string) => void,
): Promise<void> {
  const response = await fetch(`/answer?q=${encodeURIComponent(question)}`, { signal });
  if (!response.ok || !response.body) throw await errorFrom(response);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (;;) {
    const { done, value } = await reader.read();
    if (done || signal.aborted) return;
    onText(value);
  }
}

export function chat(output: HTMLElement, stopButton: HTMLElement): (question: string) => void {
  const next = onePromise();
  stopButton.onclick = next.abort;

  return function ask(question) {
    output.textContent = '';
    next(
      (context) => streamAnswer(context, question, (text) => output.append(text)),
      null,
      (error, isCurrent) => isCurrent && output.append(String(error)),
    );
  };
}
