// Glyphs, drawn one at a time on a canvas that is never shown.

const FONT_FAMILIES = 'Inter, system-ui, sans-serif';

function installGlyphs(program) {
    let context = null;
    let font = '';
    let mask = new Uint8Array();

    function useFont(weight, size) {
        const side = 4 * size;
        if (context?.canvas.width !== side) {
            context = new OffscreenCanvas(side, side).getContext('2d', { willReadFrequently: true });
            context.textRendering = 'geometricPrecision';
            font = '';
        }
        const wanted = `${weight} ${size}px ${FONT_FAMILIES}`;
        if (font !== wanted)
            context.font = font = wanted;
    }

    Object.assign(program.imports, {
        page_glyph_draw(weight, size, code, address) {
            useFont(weight, size);
            const character = String.fromCodePoint(code);
            const ink = context.measureText(character);
            const left = Math.floor(-ink.actualBoundingBoxLeft);
            const top = -Math.round(ink.actualBoundingBoxAscent);
            const width = Math.max(0, Math.ceil(ink.actualBoundingBoxRight) - left);
            const height = Math.max(0, Math.round(ink.actualBoundingBoxDescent) - top);
            mask = new Uint8Array(width * height);
            if (mask.length > 0) {
                context.clearRect(0, 0, width, height);
                context.fillText(character, -left, -top);
                const { data } = context.getImageData(0, 0, width, height);
                for (let i = 0; i < mask.length; i++)
                    mask[i] = data[4 * i + 3];
            }
            program.view(Int32Array, address, 5).set([width, height, left, top, Math.round(ink.width)]);
        },
        page_glyph_copy: address => program.view(Uint8Array, address, mask.length).set(mask),
        page_text_width(weight, size, address) {
            useFont(weight, size);
            return Math.round(context.measureText(program.text(address)).width);
        },
    });
}
