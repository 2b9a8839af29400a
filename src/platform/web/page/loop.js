// The browser's frames drive the game's. A hidden page gets none, so the game stands still.

function installLoop(program, { emit, judgeFrame, storage, fail }) {
    let loop = 0;

    function guarded(work) {
        try {
            work();
        } catch (error) {
            loop = 0;
            fail(error);
        }
    }

    function onFrame() {
        const began = performance.now();
        if (loop && !program.runtime._web_frame(loop))
            throw new Error('it has ended');
        judgeFrame(began, performance.now() - began);
        requestAnimationFrame(() => guarded(onFrame));
    }

    // This may be the last that the page does: a phone ends hidden tabs without a word.
    function onHidden() {
        emit({ name: 'blur' });
        if (loop)
            guarded(() => program.runtime._web_suspend(loop));
        storage.suspend();
    }

    addEventListener('pagehide', onHidden);
    document.addEventListener('visibilitychange', () => {
        if (document.hidden)
            onHidden();
        else if (document.hasFocus())
            emit({ name: 'focus' });
    });

    program.imports.page_loop_run = address => {
        loop = address;
        requestAnimationFrame(() => guarded(onFrame));
        throw STILL_RUNNING;
    };
}
