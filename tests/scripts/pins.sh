#!/usr/bin/env bash
# Usage: pins.sh [EMULATOR...] PROGRAM
# Every pinned game must reach its hash. A failure here means that players' recordings are broken:
# mend the code, never the pin. RECORDINGS names a folder of further recordings to check.
# shellcheck source=tests/scripts/common.sh
. "$(dirname "$0")/common.sh"
program=${*: -1}
floodwall=("${@:1:$#-1}" "$(cd "$(dirname "$program")" && pwd)/$(basename "$program")")
extra=${RECORDINGS:+$(cd "$RECORDINGS" && pwd)}

test_each_pinned_game_reaches_its_hash() {
    local list hash arguments
    for list in "$root"/tests/pins/rules-*/games.txt; do
        while read -r hash arguments; do
            [ "$hash" != '#' ] || continue
            # shellcheck disable=SC2086 # a list of words
            exits 0 "${floodwall[@]}" sim $arguments --threads 1 < /dev/null
            same "$arguments: $(json hash)" "$arguments: $hash"
        done < "$list"
    done
}

test_each_pinned_recording_reaches_its_hash() {
    local run
    for run in "$root"/tests/pins/rules-*/*.rec ${extra:+"$extra"/*.rec}; do
        exits 0 "${floodwall[@]}" sim --replay "$run" --threads 1
        same "$run: $(json replay)" "$run: matched"
    done
}

run_tests
