// Calls to the server.

export class Failure extends Error {
  constructor(kind, problems) {
    super(problems[0].cause);
    Object.assign(this, {kind, problems});
  }
}

export const failure = (kind, cause, remedy = "") => new Failure(kind, [{key: "", cause, remedy}]);
const unreachable = () => failure("connection", "the server does not answer", "Start it again with “wythe serve”; your input is kept");

export async function get(name) {
  try {
    return await (await fetch(`/api/v1/${name}`)).json();
  } catch {
    throw unreachable();
  }
}

// Aborting `signal` hangs up, which stops the analysis.
export async function task(name, request, {signal, onProgress} = {}) {
  let last;
  try {
    const headers = {"Content-Type": "application/json"};
    const response = await fetch(`/api/v1/tasks/${name}`, {method: "POST", headers, body: JSON.stringify(request), signal});
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let piece; !(piece = await reader.read()).done;) {
      const lines = (rest + piece.value).split("\n");
      rest = lines.pop();
      for (const line of lines) if ((last = JSON.parse(line)).progress) onProgress?.(last.progress);
    }
    if (rest) last = JSON.parse(rest);
  } catch {
    throw signal?.aborted ? failure("cancelled", "the analysis was cancelled") : unreachable();
  }
  if (last?.error) throw new Failure(last.error.kind, last.error.problems);
  if (!last?.result) throw unreachable();
  return last.result;
}

// Calls never overlap, and all that come during one are answered by a single further one.
export function coalesced(work) {
  let running = false, again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        await work(() => again);
      }
    } finally {
      running = false;
    }
  };
}

export function upload(file, limit) {
  return new Promise((resolve, reject) => {
    if (file.size > limit) return reject(failure("input", `the file is too large: the limit is ${limit / 1e6} MB`, "Use the wythe command for it"));
    const reader = new FileReader();
    reader.onload = () => resolve({name: file.name, content: reader.result.split("base64,")[1] ?? ""});
    reader.onerror = () => reject(failure("input", "the file cannot be read", "Check that it is not a folder"));
    reader.readAsDataURL(file);
  });
}

export function download({name, content}) {
  const text = atob(content), bytes = new Uint8Array(text.length);
  for (let n = 0; n < text.length; n++) bytes[n] = text.charCodeAt(n);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], {type: "application/octet-stream"}));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
