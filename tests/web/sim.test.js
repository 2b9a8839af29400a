// floodwall.sim, and the pinned hashes through it. If one fails, mend the code, never the pin.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { SMALL, YARD, nativeReplay, nativeSim, tabTest } from './fixtures.js';

async function openStill(tab) {
    await tab.open('?tour');
    await tab.stopFrames();
}

for (const folder of fs.readdirSync('tests/pins')) {
    const read = name => fs.readFileSync(`tests/pins/${folder}/${name}`, 'utf8');

    tabTest(`${folder}: each pinned game and recording reaches its hash`, SMALL, async tab => {
        const games = read('games.txt').split('\n').filter(line => /^[^#]/.test(line));
        const recordings = fs.readdirSync(`tests/pins/${folder}`).filter(name => name.endsWith('.rec'));
        assert.ok(games.length > 0);
        await openStill(tab);
        for (const game of games) {
            const [hash, ...words] = game.trim().split(/\s+/);
            assert.equal((await tab.sim([...words, '--rules', folder.replace('rules-', '')])).hash, hash, game);
        }
        for (const name of recordings)
            assert.equal((await tab.sim(['--replay', name], { [name]: read(name) })).replay, 'matched', name);
    });
}

tabTest('it answers as the native program does, and its recording plays there', SMALL, async tab => {
    const untimed = result => Object.entries(result).filter(([name]) => !/^tick_ms/.test(name));
    await openStill(tab);
    for (const game of [['fen', '--bot', 'builder', '--ticks', '1200'], ['--mission', '5', '--bot', 'mazer', '--ticks', '2000'],
        ['delta', '--enemies', '9000', '--bot', 'shooter', '--ticks', '60']])
        assert.deepEqual(untimed(await tab.sim(game)), untimed(nativeSim(...game)));
    let result;
    const { name, bytes } = await tab.download(async () => {
        result = await tab.sim(['yard.map', '--bot', 'builder', '--ticks', 900, '--record', 'run.rec'], { 'yard.map': YARD });
    });
    assert.equal(name, 'run.rec');
    assert.equal(nativeReplay(bytes).hash, result.hash);
});

tabTest('it rejects with the message of the command line', SMALL, async tab => {
    await openStill(tab);
    await assert.rejects(tab.sim(['nowhere']), /nowhere/);
    await assert.rejects(tab.sim(['fen', '--bot', 'idler']), /idler.*builder/s);
    await assert.rejects(tab.sim('fen'), /takes an array/);
});
