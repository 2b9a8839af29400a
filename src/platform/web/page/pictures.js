// PNG and JPEG. The game cannot wait for a decoder, so pictures are decoded before it hears of them.

const PNG_MAGIC = [0x89, 0x50, 0x4e, 0x47];
const JPEG_MAGIC = [0xff, 0xd8];

const startsWith = (bytes, magic) => magic.every((byte, i) => bytes[i] === byte);

// The game turns a photograph by itself, so the browser must find no Exif data to go by.
function withoutExif(bytes) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const png = startsWith(bytes, PNG_MAGIC);
    const parts = [];
    let from = 0;
    for (let at = png ? 8 : 2; at + 8 <= bytes.length && (png || (bytes[at] === 0xff && bytes[at + 1] !== 0xda));) {
        const next = at + (png ? 12 + view.getUint32(at) : 2 + view.getUint16(at + 2));
        if (png ? view.getUint32(at + 4) === 0x65584966 /* eXIf */ : bytes[at + 1] === 0xe1) {
            parts.push(bytes.subarray(from, at));
            from = next;
        }
        at = next;
    }
    return new Blob([...parts, bytes.subarray(from)]);
}

// A 2D canvas multiplies colours by their alpha, which loses bits. A texture keeps them.
function readThroughTexture(bitmap, pixels) {
    const gl = new OffscreenCanvas(1, 1).getContext('webgl');
    if (!gl || Math.max(bitmap.width, bitmap.height) > gl.getParameter(gl.MAX_TEXTURE_SIZE))
        return;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    gl.readPixels(0, 0, bitmap.width, bitmap.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    gl.getExtension('WEBGL_lose_context')?.loseContext();
}

function readPixels(bitmap, pixels) {
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d', { willReadFrequently: true });
    context.drawImage(bitmap, 0, 0);
    pixels.set(context.getImageData(0, 0, bitmap.width, bitmap.height).data);
    if (pixels.some((byte, i) => i % 4 === 3 && byte < 255))
        readThroughTexture(bitmap, pixels);
}

// Returns the function that writes files, once any pictures among them are decoded.
function installPictures(program) {
    const decoded = new Map(); // by path

    function find(address, count) {
        const wanted = program.view(Uint8Array, address, count);
        return [...decoded.values()]
            .find(({ bytes }) => bytes.length === count && bytes.every((byte, i) => byte === wanted[i]))?.bitmap;
    }

    async function decode({ path, bytes }) {
        decoded.delete(path);
        if (!startsWith(bytes, PNG_MAGIC) && !startsWith(bytes, JPEG_MAGIC))
            return;
        const asStored = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };
        // One that fails is not found later, and the game says so when it is asked for.
        await createImageBitmap(withoutExif(bytes), asStored).then(bitmap => decoded.set(path, { bytes, bitmap }), () => {});
    }

    Object.assign(program.imports, {
        page_picture_size(address, count, size) {
            const bitmap = find(address, count);
            if (bitmap)
                program.view(Int32Array, size, 2).set([bitmap.width, bitmap.height]);
            return !!bitmap;
        },
        page_picture_copy(address, count, pixels) {
            const bitmap = find(address, count);
            try {
                readPixels(bitmap, program.view(Uint8Array, pixels, 4 * bitmap.width * bitmap.height));
                return true;
            } catch {
                return false;
            }
        },
    });

    return async function admit(files, write = file => program.writeFile(file)) {
        await Promise.all(files.map(decode));
        files.forEach(write);
    };
}
