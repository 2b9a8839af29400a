// Puts the parts together. This file comes last in the page's script.

const MESSAGES_KEPT = 20;

// The game shows its warnings itself. Here they are for the console, and for screen readers.
function logMessage(line) {
    const log = document.getElementById('messages');
    console.warn(line);
    log.append(Object.assign(document.createElement('p'), { textContent: line }));
    if (log.childElementCount > MESSAGES_KEPT)
        log.firstChild.remove();
}

function showFailure(error) {
    const last = document.getElementById('messages').lastChild?.textContent ?? '';
    console.error(error);
    document.getElementById('status').textContent = error instanceof WebAssembly.CompileError ?
        'Floodwall needs a newer browser, with WebAssembly SIMD.' :
        `Floodwall has stopped: ${error.message ?? error}. Reload the page to go on. ${last}`;
}

async function startPage() {
    const canvas = document.querySelector('canvas');
    const program = new Program();
    const storage = new FileStorage();
    const emit = installEvents(program);
    const admit = installPictures(program);
    const judgeFrame = installScreen(program, canvas, emit);
    installMouse(canvas, emit);
    installFingers(canvas, emit);
    installKeyboard(program, canvas, emit);
    installGamepads(program, emit);
    installAudio(program);
    installGlyphs(program);
    installLoop(program, { emit, judgeFrame, storage, fail: showFailure });

    const compiled = await WebAssembly.compile(bytesOfBase64(document.getElementById('module').textContent));
    await program.load(compiled, { print: console.log, printError: logMessage });
    await storage.open(program, admit);
    await installLinks(program, admit);
    await installLocks(program);
    installExchange(program, admit, emit);
    document.getElementById('status').textContent = '';
    if (program.main([]) !== undefined)
        showFailure(new Error('it has ended'));
    return { program, compiled, admit };
}

if (globalThis.document) {
    const started = startPage();
    started.catch(showFailure);
    globalThis.floodwall = createApi(document.currentScript.textContent, started);
} else {
    serveSim();
}
