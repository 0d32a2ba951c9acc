// Progress and Cancel, for any task that takes long enough to be noticed.

import {byId} from "./dom.js";
import {task} from "./server.js";

const NOTICED_MS = 400;
const running = new Set();

function show() {
  const job = [...running].findLast(each => each.noticed);
  byId("busy").hidden = !job;
  if (!job) return;
  const {done, total} = job.progress ?? {};
  byId("busy-text").textContent = total ? `${done} of ${total} pushovers done` : job.text;
  if (total) byId("progress").value = done / total;
  else byId("progress").removeAttribute("value");
  byId("cancel").onclick = () => job.controller.abort();
}

// `onSlow` is called if it has not finished at once.
export async function watched(text, name, request, onSlow) {
  const job = {text, controller: new AbortController()};
  const update = changes => {
    Object.assign(job, changes);
    show();
  };
  const timer = setTimeout(() => {
    update({noticed: true});
    onSlow?.();
  }, NOTICED_MS);
  running.add(job);
  try {
    return await task(name, request, {signal: job.controller.signal, onProgress: progress => update({progress})});
  } finally {
    clearTimeout(timer);
    running.delete(job);
    show();
  }
}
