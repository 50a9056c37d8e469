// Runs in a page. It has the recipes that make an HttpError, each as a task that takes a URL.
import * as records from '../docs/snippets/records.js';
import { withSession } from '../docs/snippets/with-session.js';

export { streamAnswer } from '../docs/snippets/chat.js';
export { getJson } from '../docs/snippets/get-json.js';
export { putJson } from '../docs/snippets/put-json.js';
export { upload } from '../docs/snippets/upload.js';

export const getInSession = (context, url) =>
  withSession({ token: 'a', refreshToken: 'b' })(context, url);

export const saveRecord = (_context, url) => records.saveRecord(url, 'value');
export const deleteRecord = (_context, url) => records.deleteRecord(url);
