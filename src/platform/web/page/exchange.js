// Files come in by drop or picker, and go out as downloads.

const FILE_BYTES_MAX = 128 << 20;

// Of several that come together, the first kind here is opened; the rest are there for it to name.
const OPENED_FIRST = [/\.rec$/i, /\.mission$/i, /\.(map|tmx|tmj)$/i, /(?<!\.(png|jpe?g|bmp|tsx|tsj))$/i, /$/];

function download({ path, bytes }) {
    const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: baseName(path) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function installExchange(program, admit, emit) {
    const picker = document.getElementById('picker');

    async function read(file) {
        if (file.size > FILE_BYTES_MAX)
            throw new Error(`${file.name} is over the page's limit of ${FILE_BYTES_MAX >> 20} MB; make a level of it with \`floodwall convert\`.`);
        const contents = await file.arrayBuffer().catch(() => {
            throw new Error(`${file.name} cannot be read; give a file, not a folder.`);
        });
        return { path: `${WORKING_FOLDER}/${baseName(file.name)}`, bytes: new Uint8Array(contents) };
    }

    async function takeIn(chosen) {
        try {
            const files = await Promise.all(chosen.map(read));
            await admit(files);
            const first = OPENED_FIRST.map(kind => files.find(({ path }) => kind.test(path))).find(Boolean);
            if (first)
                emit({ name: 'file', text: baseName(first.path).includes('.') ? baseName(first.path) : `./${baseName(first.path)}` });
        } catch (error) {
            program.warn(error.message);
        }
    }

    addEventListener('dragover', event => event.preventDefault());
    addEventListener('drop', event => {
        event.preventDefault();
        takeIn([...event.dataTransfer.files]);
    });
    picker.addEventListener('change', () => {
        takeIn([...picker.files]);
        picker.value = '';
    });

    Object.assign(program.imports, {
        page_file_pick: () => picker.click(),
        page_file_download(address) {
            const path = program.text(address);
            if (program.hasFile(path))
                download(program.readFile(path));
            else
                program.warn(`${baseName(path)} is not there to download.`);
        },
    });
}
