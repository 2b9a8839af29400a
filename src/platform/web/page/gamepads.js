// The browser tells of gamepads only when asked, so each frame's state is compared with the last.

const TRIGGERS = [6, 7]; // buttons in the standard layout, and the last two axes in keys.h

function installGamepads(program, emit) {
    const known = new Map();

    function connected() {
        try {
            return [...navigator.getGamepads()].filter(pad => pad?.connected);
        } catch { // a frame may be forbidden them
            return [];
        }
    }

    function compare(pad) {
        const device = pad.index;
        const axes = [0, 1, 2, 3].map(i => pad.axes[i] ?? 0).concat(TRIGGERS.map(i => pad.buttons[i]?.value ?? 0));
        const buttons = pad.buttons.map((button, i) => button.pressed && !TRIGGERS.includes(i));
        if (!known.has(device))
            emit({ name: 'plug', device });
        const last = known.get(device) ?? { axes: [], buttons: [] };
        axes.forEach((x, code) => x !== (last.axes[code] ?? 0) && emit({ name: 'pad-axis', device, code, x }));
        buttons.forEach((down, code) => down !== !!last.buttons[code] && emit({ name: 'pad-button', device, code, down }));
        known.set(device, { axes, buttons });
    }

    program.imports.page_gamepads_poll = () => {
        const pads = connected();
        for (const device of known.keys())
            if (!pads.some(pad => pad.index === device) && known.delete(device))
                emit({ name: 'unplug', device });
        pads.forEach(compare);
    };
}
