#!/usr/bin/env bash
# Usage: pins.sh [EMULATOR...] PROGRAM
# Every pinned game must reach its hash. A failure here means that players' recordings are broken:
# mend the code, never the pin. RECORDINGS names a folder of further recordings to check, and RULES
# the one folder of tests/pins whose games to play.
# shellcheck source=tests/scripts/common.sh
. "$(dirname "$0")/common.sh"
program=${*: -1}
floodwall=("${@:1:$#-1}" "$(cd "$(dirname "$program")" && pwd)/$(basename "$program")")
extra=${RECORDINGS:+$(cd "$RECORDINGS" && pwd)}

test_each_pinned_game_reaches_its_hash() {
    local rules hash arguments
    for rules in "$root"/tests/pins/${RULES:-rules-*}; do
        while read -r hash arguments; do
            [ "$hash" != '#' ] || continue
            # shellcheck disable=SC2086 # a list of words
            exits 0 "${floodwall[@]}" sim $arguments --rules "${rules##*-}" --threads 1 < /dev/null
            same "$arguments: $(json hash)" "$arguments: $hash"
        done < "$rules/games.txt"
    done
}

test_each_stored_recording_reaches_its_hash() {
    local run
    for run in "$root"/tests/pins/rules-*/*.rec ${extra:+"$extra"/*.rec}; do
        exits 0 "${floodwall[@]}" sim --replay "$run" --threads 1
        same "$run: $(json replay)" "$run: matched"
    done
}

# Usage: plays_as HASH ARGUMENT...
plays_as() {
    exits 0 "${floodwall[@]}" sim "${@:2}" --rules 2 --threads 1
    same "$(json hash)" "$1"
}

test_the_stored_levels_and_missions_of_release_2_read_whole() {
    cp "$root"/tests/unit/samples/{level-2.0.0.map,version1.mission} .
    plays_as 15fbf5ab393c57eb level-2.0.0.map --bot shooter --ticks 1800
    plays_as 21e00aee37386057 level-2.0.0.map --mode sandbox --enemies 30 --ticks 300
    plays_as 9ebc2780468f4fe2 --mission version1.mission --bot shooter
}

run_tests
