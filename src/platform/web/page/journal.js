// A browser may abort the IndexedDB transaction of a page that is closing, even a committed one.
// localStorage is written at once, so what IndexedDB has not confirmed waits there for the next start.
// It may be refused or full, and then IndexedDB is all there is.

const JOURNAL_PREFIX = 'floodwall journal ';
const JOURNAL_FILE_MAX = 3 << 20; // bytes: in base64, about all that browsers allow

function journalWrite(file) {
    journalErase(file.path); // lest an older entry outlive one that does not fit
    if (file.bytes.length > JOURNAL_FILE_MAX)
        return;
    try {
        localStorage.setItem(JOURNAL_PREFIX + file.path, JSON.stringify({ ...file, bytes: base64OfBytes(file.bytes) }));
    } catch { /* refused or full */ }
}

function journalErase(path) {
    try {
        localStorage.removeItem(JOURNAL_PREFIX + path);
    } catch { /* refused */ }
}

function journalEntry(key) {
    try {
        const file = JSON.parse(localStorage.getItem(key));
        return [{ ...file, path: key.slice(JOURNAL_PREFIX.length), bytes: bytesOfBase64(file.bytes) }];
    } catch {
        return []; // damaged
    }
}

function journalRead() {
    try {
        return Object.keys(localStorage).filter(key => key.startsWith(JOURNAL_PREFIX)).flatMap(journalEntry);
    } catch {
        return []; // refused
    }
}
