// Runs in a page.

/**
 * Starts a worker that each job blocks until the test answers `/job/<job>`. The worker then sends
 * `prefix` and the job, or throws if the status is not 200.
 */
export function startBlockingWorker(prefix) {
  const code = `onmessage = ({ data }) => {
    const request = new XMLHttpRequest();
    request.open('GET', location.origin + '/job/' + data, false);
    request.send();
    if (request.status !== 200) throw new Error('cannot do ' + data);
    postMessage('${prefix} ' + data);
  };`;
  return new Worker(URL.createObjectURL(new Blob([code])));
}
