// The data folder lives in memory. Each change goes to IndexedDB, and to the game's other tabs.

const DATABASE = 'floodwall';
const OPENING_MS = 10000; // some browsers neither open a refused database nor say so

function openDatabase() {
    return new Promise((resolve, reject) => {
        const request = indexedDB.open(DATABASE, 1);
        request.onupgradeneeded = () => request.result.createObjectStore('files', { keyPath: 'path' });
        request.onerror = () => reject(request.error);
        request.onsuccess = () => resolve(request.result);
        setTimeout(reject, OPENING_MS);
    });
}

function readDatabase(database) {
    return new Promise((resolve, reject) => {
        const request = database.transaction('files').objectStore('files').getAll();
        request.onerror = () => reject(request.error);
        request.onsuccess = () => resolve(request.result);
    });
}

// Not the drafts of os/atomic_file.h, nor what is on its way to a download or a link.
function isStored(path) {
    return path.startsWith(`${DATA_FOLDER}/`) && !baseName(path).startsWith('.floodwall-') &&
        !path.startsWith(`${DATA_FOLDER}/outbox/`);
}

class FileStorage {
    #changed = new Set();
    #unsaved = new Set(); // to try again with the next change
    #unconfirmed = new Map(); // by path, the last file that IndexedDB was given and has yet to confirm
    #copying = false;
    #database = null;
    #tabs = null;

    async open(program, admit) {
        this.program = program;
        try {
            this.#database = await openDatabase();
            await admit(this.#recover(await readDatabase(this.#database)));
        } catch {
            program.warn('The browser refuses this page storage, so settings, scores, levels and runs ' +
                'will last only until you close it.');
            return;
        }
        // In order, though decoding takes a while.
        let copied = Promise.resolve();
        this.#tabs = new BroadcastChannel(DATABASE);
        this.#tabs.onmessage = ({ data }) => { copied = copied.then(() => admit(data, file => this.#copy(file))); };
        program.watchFiles(path => {
            if (this.#copying || !isStored(path))
                return;
            this.#changed.add(path);
            queueMicrotask(() => this.#flush());
        });
    }

    // The stored files, with what the journal knows to be newer.
    #recover(stored) {
        const rescued = journalRead().filter(({ path }) => isStored(path));
        if (rescued.length > 0)
            this.#save(rescued);
        const newest = new Map([...stored, ...rescued].map(file => [file.path, file]));
        return [...newest.values()].filter(file => !file.removed);
    }

    #copy(file) {
        this.#copying = true;
        if (!file.removed)
            this.program.writeFile(file);
        else if (this.program.hasFile(file.path))
            this.program.fs.unlink(file.path);
        this.#copying = false;
    }

    // For a page that may be about to end. The smallest go first, as the journal has little room.
    suspend() {
        this.#flush();
        [...this.#unconfirmed.values()].sort((a, b) => a.bytes.length - b.bytes.length).forEach(journalWrite);
    }

    #flush() {
        if (this.#changed.size === 0)
            return;
        const files = [...new Set([...this.#changed, ...this.#unsaved])].map(path => this.#current(path));
        this.#tabs.postMessage(files.filter(({ path }) => this.#changed.has(path)));
        this.#changed.clear();
        this.#save(files);
    }

    // All in one transaction, since a closing page loses any that has to wait for another. If that
    // fails each gets its own, so that a large file that does not fit costs no other.
    #save(files) {
        let transaction;
        const failed = error => files.length === 1 ? this.#fail(files[0].path, error) :
            files.filter(file => this.#isNewest(file)).forEach(file => this.#save([file]));
        files.forEach(file => this.#unconfirmed.set(file.path, file));
        try {
            transaction = this.#database.transaction('files', 'readwrite');
            const store = transaction.objectStore('files');
            files.forEach(file => file.removed ? store.delete(file.path) : store.put(file));
        } catch (error) {
            transaction?.abort();
            return failed(error);
        }
        transaction.oncomplete = () => files.forEach(file => this.#confirm(file));
        transaction.onabort = () => failed(transaction.error);
        transaction.commit?.(); // without waiting for a turn that a closing page will not get
    }

    #isNewest(file) {
        return this.#unconfirmed.get(file.path) === file;
    }

    #confirm(file) {
        this.#unsaved.delete(file.path);
        if (this.#isNewest(file)) {
            this.#unconfirmed.delete(file.path);
            journalErase(file.path);
        }
    }

    #current(path) {
        return this.program.hasFile(path) ? this.program.readFile(path) : { path, bytes: [], removed: true };
    }

    #fail(path, error) {
        if (!this.#unsaved.has(path) && !path.endsWith('.lock'))
            this.program.warn(`The browser's storage refused ${baseName(path)} (${error?.name}), so it ` +
                'may last only until you close the page.');
        this.#unsaved.add(path);
    }
}
