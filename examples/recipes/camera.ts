// Shows a camera until the signal aborts. A settled call is never aborted, so this task stays pending
// while the camera is in use. It does not notice an unplugged camera.

import type { OnePromiseNextContext } from 'one-promise-wins';

export async function showCamera(
  { signal }: OnePromiseNextContext,
  video: HTMLVideoElement,
  constraints: MediaStreamConstraints,
): Promise<never> {
  signal.throwIfAborted();
  video.autoplay = video.muted = video.playsInline = true;
  const stream = await navigator.mediaDevices.getUserMedia(constraints);

  return new Promise((_resolve, reject) => {
    function release(): void {
      stream.getTracks().forEach((track) => track.stop());
      if (video.srcObject === stream) video.srcObject = null;
      reject(signal.reason);
    }
    if (signal.aborted) return release(); // The abort came while the camera was opening.
    signal.addEventListener('abort', release, { once: true });
    video.srcObject = stream;
  });
}
