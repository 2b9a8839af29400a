#!/usr/bin/env bash
# Usage: commands.sh PROGRAM.exe NATIVE_PROGRAM
# Under Wine, the commands give the bytes that they give here, and take Windows's paths.
# shellcheck source=tests/scripts/common.sh
. "$(dirname "$0")/../scripts/common.sh"
exe=$(realpath "$1")
native=$(realpath "$2")

windows() { wine "$exe" "$@"; }
on_drive() { echo "Z:${1//\//\\}"; }

# Usage: room FILE [HEADER_LINE]
room() {
    printf '%s\n' 'type octile' 'height 4' 'width 9' "${@:2}" map 'E...S....' '..TT..W..' '.....T..P' 'E........' > "$1"
}

# Usage: agree STATUS ARGUMENT...
# Runs both programs, each in a copy of the working folder, and compares all but the timings.
agree() {
    local side program
    for side in windows native; do
        rm -rf "${work:?}/$side" && cp -R . "$work/$side"
        if [ $side = windows ]; then program=windows; else program=$native; fi
        (cd "$work/$side" && exits "$1" "$program" "${@:2}" && sed -i 's/"tick_ms_[a-z0-9]*": [0-9.]*//g' out)
    done
    diff -r "$work/windows" "$work/native"
    cp -R "$work/windows/." .
}

test_sim_writes_the_same_report_recording_and_dump() {
    room 'Łódź 堤🌊.map'
    agree 0 sim 'Łódź 堤🌊.map' --bot builder --enemies 50 --ticks 60 --record 'бег.rec' --dump 'ñ.csv' --threads 2
    same "$(json level)" 'Łódź 堤🌊'
    holds 'бег.rec' 'Łódź 堤🌊.map'
    holds 'ñ.csv' x,y
}

test_each_mode_and_a_mission_end_alike_under_the_newest_rules() {
    agree 0 sim fen --bot builder --ticks 1500 --threads 2
    agree 0 sim --mode squads --ticks 60 --threads 2
    agree 0 sim ocean --mode sandbox --enemies 300 --ticks 60 --threads 2 --kernel portable
    agree 0 sim --mission 1 --bot builder --ticks 600 --threads 2
}

test_field_prints_the_same_bytes() {
    local form
    for form in cost integration flow current; do
        agree 0 field ocean --goal 9,9 --print $form
        [ -s out ]
    done
}

test_verify_passes_and_fails_alike() {
    printf '.S.\r\n' > é.map
    printf 'version 1\r\n0 t 3 1 0 0 2 0 2\r\n' > é.scen
    agree 0 verify é.map é.scen
    printf '0 t 3 1 0 0 2 0 7\r\n' >> é.scen
    agree 1 verify é.map é.scen
}

test_convert_writes_the_same_level_over_an_old_one() {
    printf '1,40\r\n2,3\r\n' > 'coûts.csv'
    echo old > '水.map'
    agree 0 convert 'coûts.csv' '水.map'
    holds '水.map' 'name coûts'
    # A line feed and a Ctrl-Z among its pixels, which text mode would spoil.
    printf 'P5 4 1 255\n\r\n\032\377' > bytes.pgm
    agree 0 convert bytes.pgm bytes.map
    agree 0 convert "$root/tests/unit/samples/maps/greys.bmp" greys.map
}

test_refusals_read_the_same() {
    mkdir folder
    agree 1 sim 'nö/such.map'
    agree 1 sim folder
    agree 1 sim --record 'nö/such.rec'
    agree 2 sim --naïve
}

test_a_recording_made_with_backslashes_replays_here() {
    mkdir -p 'jeux/été'
    room 'jeux/été/堤.map' 'name Große Flut'
    exits 0 windows sim 'jeux\été\堤.map' --bot builder --ticks 400 --record "$(on_drive "$PWD/jeux/run.rec")"
    same "$(json level)" 'Große Flut'
    holds jeux/run.rec 'level été/堤.map'
    mv jeux moved
    exits 0 "$native" sim --replay moved/run.rec
    same "$(json replay)" matched
}

test_a_recording_made_here_replays_there() {
    mkdir -p 'jeux/été'
    room 'jeux/été/堤.map'
    exits 0 "$native" sim 'jeux/été/堤.map' --bot builder --ticks 400 --record jeux/run.rec
    exits 0 windows sim --replay 'jeux\run.rec'
    same "$(json replay)" matched
    exits 0 windows sim --replay "$(on_drive "$PWD/jeux/run.rec")"
    same "$(json replay)" matched
}

test_a_level_named_by_its_drive_is_found_here_beside_its_recording() {
    mkdir runs
    room a.map
    exits 0 windows sim a.map --ticks 9 --record 'runs\run.rec'
    holds runs/run.rec "Z:$(pwd -P)/a.map"
    exits 0 windows sim --replay 'runs\run.rec'
    mv a.map runs
    exits 0 "$native" sim --replay runs/run.rec
    same "$(json replay)" matched
}

test_an_input_is_not_replaced_under_another_spelling() {
    room été.map
    cp été.map before
    refuses 2 'would replace été.map' windows sim été.map --record '.\ÉTÉ.MAP'
    refuses 2 'would replace' windows sim --record new.rec --dump '.\NEW.REC'
    cmp été.map before
}

test_nul_takes_an_output_and_a_redirected_file_is_added_to() {
    exits 0 windows sim --ticks 1 --dump NUL
    same "$(ls)" $'err\nout'
    cp "$exe" .
    exits 0 wine cmd /c 'floodwall sim city --ticks 1 --dump both > both'
    holds both x,y
    holds both '"hash"'
}

# Wine turns a list of permissions into a mode only roughly.
test_a_replaced_file_stays_closed_to_others() {
    umask 022
    echo old > dump.csv
    chmod 600 dump.csv
    exits 0 windows sim --ticks 1 --dump dump.csv
    same "$(cat dump.csv) $(stat -c %A dump.csv | cut -c 8-)" 'x,y ---'
}

test_assets_are_found_by_a_variable_outside_ascii() {
    mkdir -p '資産/levels'
    room '資産/levels/basin.map'
    room '資産/levels/île.map'
    FLOODWALL_ASSETS=$(on_drive "$PWD/資産") exits 0 windows sim île --ticks 1
    same "$(json level)" île
}

test_ctrl_c_finishes_the_recording() {
    room a.map
    wine "$exe" sim a.map --mode sandbox --enemies 9 --ticks 2000000000 --threads 8 --record run > out &
    local game=$! status=0 threads
    # The pool's threads start once the handler is in place. Wine makes a Ctrl-C of the signal.
    while threads=("/proc/$game/task/"*) && [ ${#threads[@]} -lt 8 ]; do
        kill -0 "$game"
        sleep 0.1
    done
    kill -INT "$game"
    wait "$game" || status=$?
    same "$status" 130
    exits 0 "$native" sim --replay run
    same "$(json replay)" matched
}

run_tests
