// Each frame's sound is a buffer, scheduled to start on the sample at which the last one ends.

const LEAD_SECONDS = { least: 0.06, most: 0.25 }; // how far ahead sound is made: more after a gap

function installAudio(program) {
    let rate = 0;
    let context = null;
    let end = 0; // the sample at which what is queued runs out
    let lead = LEAD_SECONDS.least;

    // A browser allows sound only once the player has done something.
    function start() {
        if (rate && !document.hidden && context?.state !== 'running') {
            context ??= new AudioContext({ sampleRate: rate });
            context.resume().catch(() => {});
        }
    }
    for (const gesture of ['mousedown', 'touchend', 'keydown'])
        addEventListener(gesture, start, { capture: true });
    document.addEventListener('visibilitychange', () => document.hidden ? context?.suspend() : context && start());

    Object.assign(program.imports, {
        page_audio_open(wanted) {
            rate = globalThis.AudioContext ? wanted : 0;
            return rate > 0;
        },
        page_audio_room() {
            if (!context && navigator.userActivation?.hasBeenActive) // by a gamepad, perhaps
                start();
            if (context?.state !== 'running')
                return -1;
            const now = Math.ceil(context.currentTime * rate);
            if (end <= now) {
                lead = end ? Math.min(lead * 1.5, LEAD_SECONDS.most) : lead;
                end = now + Math.round(0.02 * rate);
            }
            lead = Math.max(lead * 0.9995, LEAD_SECONDS.least);
            return Math.max(0, now + Math.round(lead * rate) - end);
        },
        page_audio_queue(address, frames) {
            const samples = program.view(Float32Array, address, 2 * frames);
            if (samples.some(Boolean)) {
                const buffer = context.createBuffer(2, frames, rate);
                for (const side of [0, 1])
                    buffer.getChannelData(side).forEach((_, i, channel) => { channel[i] = samples[2 * i + side]; });
                const source = new AudioBufferSourceNode(context, { buffer });
                source.connect(context.destination);
                source.start(end / rate);
            }
            end += frames;
        },
    });
}
