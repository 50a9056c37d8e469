// Runs in a page. It has the recipes that make an HttpError, each as a task that takes a URL.
import * as records from '../../examples/recipes/records.ts';
import { withSession } from '../../examples/recipes/with-session.ts';

export { streamAnswer } from '../../examples/recipes/chat.ts';
export { getJson } from '../../examples/recipes/get-json.ts';
export { putJson } from '../../examples/recipes/put-json.ts';
export { upload } from '../../examples/recipes/upload.ts';

export const getInSession = (context, url) =>
  withSession({ token: 'a', refreshToken: 'b' })(context, url);

export const saveRecord = (_context, url) => records.saveRecord(url, 'value');
export const deleteRecord = (_context, url) => records.deleteRecord(url);
