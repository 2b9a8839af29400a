// Keys and typed text. A key that the game has not claimed keeps the browser's meaning.

// From KeyboardEvent.code to the usage IDs of keys.h. Each run of names begins at its number.
const KEY_OF_CODE = new Map(Object.entries({
    4: [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map(letter => `Key${letter}`).join(' '),
    30: [...'1234567890'].map(digit => `Digit${digit}`).join(' '),
    40: 'Enter Escape Backspace Tab Space Minus Equal BracketLeft BracketRight Backslash',
    51: 'Semicolon Quote Backquote Comma Period Slash CapsLock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10',
    69: 'F12 PrintScreen ScrollLock Pause Insert Home PageUp Delete End PageDown', // F11 is the browser's
    79: 'ArrowRight ArrowLeft ArrowDown ArrowUp NumLock NumpadDivide NumpadMultiply NumpadSubtract NumpadAdd NumpadEnter',
    89: [...'1234567890'].map(digit => `Numpad${digit}`).join(' '),
    99: 'NumpadDecimal IntlBackslash ContextMenu',
    224: 'ControlLeft ShiftLeft AltLeft MetaLeft ControlRight ShiftRight AltRight MetaRight',
}).flatMap(([first, names]) => names.split(' ').map((name, i) => [name, Number(first) + i])));

const TYPING_PAD = '\u200b'; // so that a touch keyboard's backspace has something to delete

function installKeyboard(program, canvas, emit) {
    const field = document.getElementById('typing');
    const labels = new Map();
    const held = new Set();
    let claims = { keys: [], shortcuts: '', text: false };
    let typing = false;
    let typed = TYPING_PAD;
    let pasted = '';

    const isCharacter = key => [...key ?? ''].length === 1;
    const learnLabel = (code, key) => {
        if (isCharacter(key) && key !== ' ' && !code.startsWith('Numpad') && !code.startsWith('Digit'))
            labels.set(KEY_OF_CODE.get(code), key.toUpperCase());
    };
    navigator.keyboard?.getLayoutMap().then(layout => layout.forEach((key, code) => learnLabel(code, key)), () => {});

    function release(code) {
        held.delete(code);
        emit({ name: 'key', code });
    }

    function tap(name) {
        emit({ name: 'key', code: KEY_OF_CODE.get(name), down: true });
        release(KEY_OF_CODE.get(name));
    }

    // On a layout without Latin letters, a shortcut goes by position.
    function shortcutLetter({ key, code }) {
        return (/^[a-z]$/i.test(key) ? key : /^Key(.)$/.exec(code)?.[1] ?? '\0').toLowerCase();
    }

    addEventListener('keydown', event => {
        if (event.target.closest?.('dialog') || event.isComposing)
            return;
        const code = KEY_OF_CODE.get(event.code || event.key);
        const graphic = event.getModifierState('AltGraph');
        const command = (event.ctrlKey || event.metaKey) && !graphic;
        const withAlt = event.altKey && !graphic && !claims.keys[KEY_OF_CODE.get('AltLeft')];
        const writes = typing && !command && isCharacter(event.key);
        const letter = shortcutLetter(event);
        if (command ? !claims.shortcuts.includes(letter) : withAlt && !writes)
            return;
        if (!event.shiftKey && !event.altKey && !graphic)
            learnLabel(event.code, event.key);
        if (code) {
            held.add(code);
            const character = isCharacter(event.key) ? event.key.toLowerCase().codePointAt(0) : 0;
            emit({ name: 'key', code, character, down: true, repeat: event.repeat, shift: event.shiftKey, command });
        }
        if (writes)
            emit({ name: 'text', text: event.key });
        if (command ? letter !== 'v' : writes || (claims.keys[code] && event.key !== 'Dead'))
            event.preventDefault();
    });
    addEventListener('keyup', event => {
        // macOS tells of no release while Command is down.
        for (const code of event.key === 'Meta' ? held : [KEY_OF_CODE.get(event.code || event.key)])
            if (held.has(code))
                release(code);
    });
    addEventListener('paste', event => {
        pasted = event.clipboardData.getData('text');
        event.preventDefault();
    });

    // Touch keyboards and input methods edit the field, and tell of no keys.
    field.addEventListener('input', event => {
        const [before, after] = [[...typed], [...field.value]];
        let same = 0;
        while (same < before.length && before[same] === after[same])
            same++;
        before.slice(same).forEach(() => tap('Backspace'));
        after.slice(same).forEach(text => emit({ name: 'text', text }));
        if (!event.isComposing)
            field.value = TYPING_PAD;
        typed = field.value;
    });

    function offerKeyboard() {
        field.blur();
        if (claims.text) {
            field.value = typed = TYPING_PAD;
            field.focus({ preventScroll: true });
        }
    }

    // Some phones show their keyboard only from within a touch.
    canvas.addEventListener('touchend', () => claims.text && offerKeyboard());

    Object.assign(program.imports, {
        page_keys_claim(keys, count, shortcuts, text) {
            const changed = claims.text !== !!text;
            claims = { keys: program.view(Uint8Array, keys, count).slice(), shortcuts: program.text(shortcuts), text: !!text };
            if (changed)
                offerKeyboard();
        },
        page_keys_set_typing(on) { typing = !!on; },
        page_key_label: (key, address, size) => program.setText(address, size, labels.get(key) ?? ''),
        page_pasted_text: (address, size) => program.setText(address, size, pasted),
    });
}
