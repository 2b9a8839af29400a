// Usage: bench.js NATIVE [ROUNDS]
// Runs tests/bench/play.c natively and in Chromium by turns, and prints each one's best round.
import { execFileSync } from 'node:child_process';
import { PAGE, launch } from './browser.js';

const [native, rounds = 3] = process.argv.slice(2);
const SCENES = {
    'ordinary play, all overlays': 'overlays',
    'the last mission, at its height': 'mission',
};
const RATE_LEAST = 59; // of the 60 that the browser offers
const RATIO_MAX = 2.5;

function runNative(scene) {
    const env = { ...process.env, SDL_VIDEODRIVER: 'dummy', FLOODWALL_ASSETS: 'assets' };
    return JSON.parse(execFileSync(native, [scene], { env, stdio: ['ignore', 'pipe', 'ignore'] }));
}

async function runPage(browser, scene) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const printed = page.waitForEvent('console', { predicate: line => line.text().startsWith('{'), timeout: 0 });
    await page.goto(`${PAGE.replace(/index.html$/, 'bench.html')}?${scene}`, { waitUntil: 'commit' });
    const result = JSON.parse((await printed).text());
    await page.close();
    return result;
}

const best = results => results.reduce((a, b) => a.median <= b.median ? a : b);
const browser = await launch();
console.log(`Chromium ${browser.version()}, 1280x720, one thread; ms a frame, in the best of ${rounds} rounds`);
for (const [name, scene] of Object.entries(SCENES)) {
    const [natives, pages] = [[], []];
    for (let round = 0; round < rounds; round++) {
        natives.push(runNative(scene));
        pages.push(await runPage(browser, scene));
    }
    const [own, page] = [best(natives), best(pages)];
    const row = ({ game, present, least, median, p99 }) => ({ 'tick and draw': game, present, p10: least, median, p99 });
    const ratio = page.median / own.median;
    const met = own.played && page.played && page.rate >= RATE_LEAST && ratio <= RATIO_MAX;
    console.log(`\n${name}: ${page.enemies} enemies`);
    console.table({ native: row(own), page: row(page) });
    console.log(`${page.rate} frames a second in the page, at ${ratio.toFixed(2)} times the native frame${met ? '' : ': MISSED'}`);
    process.exitCode ||= met ? 0 : 1;
}
await browser.close();
