// The queue of events, and the mouse and fingers. events.c has the names, and page.h the fields.

const WHEEL_NOTCH = [100, 3, 1]; // in pixels, lines and pages
const PINCH_NOTCH = 12; // a trackpad's pinch comes as a wheel with Ctrl, in far fewer pixels

// Returns the function that adds an event.
function installEvents(program) {
    const queue = [];
    Object.assign(program.imports, {
        page_event_next(nameAddress, fieldsAddress, textAddress, size) {
            if (queue.length === 0)
                return false;
            const { name, device = 0, code = 0, character = 0, x = 0, y = 0, text = '',
                down, repeat, shift, command } = queue.shift();
            const flags = !!down | !!repeat << 1 | !!shift << 2 | !!command << 3;
            program.setText(nameAddress, 16, name);
            program.view(Float64Array, fieldsAddress, 6).set([device, code, character, flags, x, y]);
            program.setText(textAddress, size, text);
            return true;
        },
        page_pointer_is_coarse: () => matchMedia('(pointer: coarse)').matches,
        page_warning_next(address, size) {
            const warning = program.warnings.shift();
            if (warning)
                program.setText(address, size, warning);
            return warning !== undefined;
        },
    });
    return event => { queue.push(event); };
}

function installMouse(canvas, emit) {
    const held = new Set();
    const place = event => ({ x: event.clientX + 0.5, y: event.clientY + 0.5 });

    canvas.addEventListener('mousedown', event => {
        if (event.button > 2) // back and forward stay the browser's
            return;
        event.preventDefault();
        window.focus();
        held.add(event.button);
        emit({ name: 'button', code: event.button, down: true, ...place(event) });
    });
    addEventListener('mouseup', event => {
        if (held.delete(event.button))
            emit({ name: 'button', code: event.button, ...place(event) });
    });
    addEventListener('mousemove', event => emit({ name: 'pointer', ...place(event) }));
    canvas.addEventListener('mouseleave', () => held.size === 0 && emit({ name: 'leave' }));
    canvas.addEventListener('contextmenu', event => event.preventDefault());
    canvas.addEventListener('wheel', event => {
        event.preventDefault();
        const pinch = event.ctrlKey && event.deltaMode === 0 && Math.abs(event.deltaY) < 50;
        emit({ name: 'wheel', x: -event.deltaY / (pinch ? PINCH_NOTCH : WHEEL_NOTCH[event.deltaMode]) });
    }, { passive: false });
    addEventListener('focus', () => emit({ name: 'focus' }));
    addEventListener('blur', () => {
        held.clear();
        emit({ name: 'blur' });
    });
}

function installFingers(canvas, emit) {
    const listen = (type, name, down) => canvas.addEventListener(type, event => {
        if (event.cancelable) // or the browser would zoom, scroll, and make up mouse events
            event.preventDefault();
        for (const { identifier, clientX, clientY } of event.changedTouches)
            emit({ name, down, device: identifier & 0x7fffffff, x: clientX, y: clientY });
    }, { passive: false });
    listen('touchstart', 'finger', true);
    listen('touchmove', 'finger-move');
    listen('touchend', 'finger', false);
    listen('touchcancel', 'finger', false);
}
