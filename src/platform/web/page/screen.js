// The canvas: its size, its picture and its cursor.

// A dense screen gets every pixel while the processor can draw them in time, and otherwise the
// next of these shares of them each way, but never fewer pixels than points.
const RESOLUTIONS = [1, 2 / 3, 1 / 2, 1 / 3];
const JUDGED_MS = 2500;
const SLOW_FRAME_MS = 24;
const EASY_FRAME_MS = 14;

// Returns the function to call with the time that each frame took.
function installScreen(program, canvas, emit) {
    const context = canvas.getContext('2d', { alpha: false });
    let exact = null; // the canvas's size in the screen's own pixels, where the browser tells it
    let step = 0;
    let frameTimes = [];
    let judgedFrom = 0;
    let crosshair = 'crosshair';
    let cursor = '';
    let fullScreen = 'off';

    const observer = new ResizeObserver(([entry]) => {
        exact = entry.devicePixelContentBoxSize?.[0];
        emit({ name: 'resize' });
    });
    try {
        observer.observe(canvas, { box: 'device-pixel-content-box' });
    } catch {
        observer.observe(canvas);
    }

    const share = at => Math.max(RESOLUTIONS[at], Math.min(1, 1 / devicePixelRatio));

    // The exact size settles rounding alone: it lags behind a change, and emulators get it wrong.
    function pixels(points, told) {
        const estimate = points * devicePixelRatio;
        return Math.max(1, Math.round((Math.abs(told - estimate) <= 2 ? told : estimate) * share(step)));
    }

    function imageData(address, width, height) {
        return new ImageData(program.view(Uint8ClampedArray, address, 4 * width * height), width, height);
    }

    function imageUrl(address, width, height) {
        const sheet = Object.assign(document.createElement('canvas'), { width, height });
        sheet.getContext('2d').putImageData(imageData(address, width, height), 0, 0);
        return sheet.toDataURL();
    }

    document.addEventListener('fullscreenchange', () => {
        if (fullScreen !== 'off')
            fullScreen = document.fullscreenElement ? 'on' : 'ended';
    });

    Object.assign(program.imports, {
        page_screen_size(address) {
            const { width, height } = canvas.getBoundingClientRect();
            program.view(Int32Array, address, 4).set([
                pixels(width, exact?.inlineSize), pixels(height, exact?.blockSize),
                Math.round(width), Math.round(height)]);
        },
        page_screen_present(address, width, height) {
            if (canvas.width !== width || canvas.height !== height)
                Object.assign(canvas, { width, height });
            context.putImageData(imageData(address, width, height), 0, 0);
        },
        page_screen_set_full(wanted) {
            if (wanted && fullScreen === 'off') {
                fullScreen = document.fullscreenEnabled ? 'asked' : 'ended';
                if (fullScreen === 'asked')
                    document.documentElement.requestFullscreen().catch(() => { fullScreen = 'ended'; });
                else
                    program.warn('This browser gives a page no full screen.');
            } else if (!wanted && fullScreen !== 'off') {
                fullScreen = 'off';
                if (document.fullscreenElement)
                    document.exitFullscreen();
            }
            return fullScreen !== 'ended';
        },
        page_screen_set_title(address) {
            const title = program.text(address);
            if (document.title !== title)
                document.title = title;
        },
        page_screen_set_cursor(address) {
            const name = program.text(address);
            if (name !== cursor)
                canvas.style.cursor = name === 'crosshair' ? crosshair : name;
            cursor = name;
        },
        page_screen_set_icon(address, width, height) {
            document.querySelector('link[rel=icon]').href = imageUrl(address, width, height);
        },
        page_screen_set_crosshair(address, width, height) {
            crosshair = `url(${imageUrl(address, width, height)}) ${width >> 1} ${height >> 1}, crosshair`;
        },
    });

    return function judgeFrame(began, took) {
        if (frameTimes.push(took) === 1)
            judgedFrom = began;
        if (began - judgedFrom < JUDGED_MS || frameTimes.length < 10)
            return;
        const median = frameTimes.sort((a, b) => a - b)[frameTimes.length >> 1];
        frameTimes = [];
        if (median > SLOW_FRAME_MS && share(step + 1) < share(step))
            step++;
        else if (step > 0 && median * (share(step - 1) / share(step)) ** 2 < EASY_FRAME_MS)
            step--;
    };
}
