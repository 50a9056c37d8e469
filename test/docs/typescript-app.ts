// Calls the recipes for reads as a TypeScript app would. allow-js.test.js compiles this file.
import { wrapTask } from 'one-promise-wins';
import { raceWithSpinner } from './snippets/calm-spinner.js';
import { showCamera } from './snippets/camera.js';
import { chat } from './snippets/chat.js';
import { getAll } from './snippets/get-all.js';
import { HttpError, getJson, getJsonWithRetry } from './snippets/get-json.js';
import { liveRefresh } from './snippets/live-refresh.js';
import { loadAccount } from './snippets/load-account.js';
import { loadTeamOf } from './snippets/load-team.js';
import { createNameValidator } from './snippets/name-validator.js';
import { newestAnswer } from './snippets/newest-answer.js';
import { newestJob } from './snippets/newest-job.js';
import { poll } from './snippets/poll.js';
import { searchBox } from './snippets/search-box.js';
import { suggest } from './snippets/suggest.js';
import { openTab } from './snippets/tabs.js';
import { upload } from './snippets/upload.js';
import { withSession } from './snippets/with-session.js';

const input = document.createElement('input');
const video = document.createElement('video');
const element = document.body;
const show = (text: string) => element.append(text);
const report = (error: unknown) => error instanceof HttpError && show(error.body);
const accumulate = (total: number, amount: number) => total + amount;

wrapTask(getJson, raceWithSpinner(element))('/rows').catch(report);
wrapTask(getJsonWithRetry)('/rows', { 'x-user': 'a' });
searchBox(input, element, element);
openTab('profile', 1, show);
newestAnswer(getJson)('/rows');
chat(element, element)('Why?');
createNameValidator()('ada');
poll('/rows', 1000, show, report);
liveRefresh('/rows', show, report).refresh();
loadAccount('token');
wrapTask(withSession({ token: 'a', refreshToken: 'b' }))('/rows');
loadTeamOf(1);
wrapTask((context) =>
  getAll(context, [{ url: '/a' }], { onProgress() {}, accumulate, initial: 0 }),
)();
suggest('a');
wrapTask(upload)('/photos', new Blob());
wrapTask(showCamera)(video, { video: true });
newestJob(new Worker('worker.js'))(1);
newestJob(new Worker('worker.js'), show)(1);
