// The game cannot wait for a Web Lock, so each tab takes its own under a name that no other has,
// and surveys the others'. The browser lets them go however a tab ends.

const LOCK_SURVEY_MS = 2000;

async function installLocks(program) {
    const tab = `${Math.random()} `;
    const held = new Map();
    let elsewhere = [];
    let lastHandle = 0;

    async function survey() {
        const locks = await navigator.locks?.query().catch(() => null);
        elsewhere = (locks?.held ?? []).map(lock => lock.name).filter(name => !name.startsWith(tab));
    }

    Object.assign(program.imports, {
        page_lock_take(address) {
            const path = program.text(address);
            if (elsewhere.some(name => name.endsWith(` ${path}`)) || [...held.values()].some(lock => lock.path === path))
                return 0;
            const released = new Promise(release => held.set(++lastHandle, { path, release }));
            navigator.locks?.request(tab + path, () => released).catch(() => {});
            return lastHandle;
        },
        page_lock_release(handle) {
            held.get(handle).release();
            held.delete(handle);
        },
    });
    setInterval(survey, LOCK_SURVEY_MS);
    await survey();
}
