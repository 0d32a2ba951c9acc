// Keeping the input through a reload. Each tab has its own; a new tab starts from the latest of any.

const KEY = "wythe-1";

export function restore() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

// False if the browser refuses.
export function keep(state) {
  try {
    const text = JSON.stringify(state);
    sessionStorage.setItem(KEY, text);
    localStorage.setItem(KEY, text);
    return true;
  } catch {
    return false;
  }
}

// A record can be too large for those stores. The last few are kept, by the time of their upload.
const MOST_RECORDS = 5;

function withRecords(use) {
  return new Promise(resolve => {
    const opening = indexedDB.open(KEY);
    opening.onupgradeneeded = () => opening.result.createObjectStore("records");
    opening.onerror = () => resolve();
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("records", "readwrite");
      const request = use(transaction.objectStore("records"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => resolve();
    };
  }).catch(() => undefined);
}

export const restoreRecord = id => withRecords(store => store.get(id));

export const keepRecord = (id, file) => withRecords(store => {
  const stored = store.put(file, id);
  store.getAllKeys().onsuccess = ({target}) => target.result.slice(0, -MOST_RECORDS).forEach(old => store.delete(old));
  return stored;
});
