#!/usr/bin/env bash
# The set-up and the checks themselves, on pretend systems. Nothing is really installed.
# shellcheck source=tests/scripts/common.sh
. "$(dirname "$0")/common.sh"

# Usage: pretend NAME SCRIPT
pretend() {
    printf '#!/bin/sh\n%s\n' "$2" > "bin/$1"
    chmod +x "bin/$1"
}

# A system with no package manager, on which one library is missing until the file `installed` exists.
system_without() {
    mkdir bin
    for tool in sh cut grep sed mktemp rm env; do ln -s "$(command -v "$tool")" bin; done
    pretend cc 'exit 0'
    pretend find 'echo Inter.otf'
    pretend id 'echo 1000'
    pretend pkg-config "[ \"\$2\" != $1 ] || [ -e installed ]"
}

with_apt() {
    pretend apt-cache 'exit 0'
    # shellcheck disable=SC2016 # for the pretend shell to expand
    pretend apt-get 'echo "apt-get $*" >> log; if [ "$1" = install ]; then : > installed; fi'
    pretend sudo 'echo sudo >> log; "$@"'
}

set_up() { env -u CC -u PKG_CONFIG PATH="$PWD/bin" sh "$root/.ci/setup" run; }

test_debian_installs_only_what_is_missing_through_sudo_and_only_once() {
    system_without SDL2_ttf
    with_apt
    exits 0 set_up
    holds err 'Missing packages: libsdl2-ttf-dev'
    same "$(grep -c sudo log) $(tail -n 1 log)" '2 apt-get install -y -qq --no-install-recommends libsdl2-ttf-dev'
    rm log
    exits 0 set_up
    [ ! -e log ]
}

test_root_needs_no_sudo() {
    system_without SDL2_ttf
    with_apt
    pretend id 'echo 0'
    exits 0 set_up
    same "$(cut -d ' ' -f 1-2 log)" $'apt-get update\napt-get install'
}

test_a_failed_install_or_no_sudo_prints_the_line_to_run() {
    system_without SDL2_ttf
    with_apt
    pretend sudo 'exit 1'
    refuses 1 'As root, run: apt-get install libsdl2-ttf-dev' set_up
    rm bin/sudo
    refuses 1 'As root, run: apt-get install libsdl2-ttf-dev' set_up
}

test_other_systems_get_their_own_line() {
    system_without SDL2_ttf
    pretend brew ': > ran'
    refuses 1 'brew install sdl2_ttf' set_up
    pretend pacman ': > ran'
    refuses 1 'sudo pacman -S --needed sdl2_ttf' set_up
    pretend dnf ': > ran'
    refuses 1 'sudo dnf install SDL2_ttf-devel' set_up
    [ ! -e ran ]
}

test_the_game_goes_on_without_an_optional_package() {
    system_without SDL2_image
    exits 0 set_up
    holds err 'Going on without them'
}

test_plain_make_installs_nothing() {
    exits 0 make -n -C "$root" BUILD="$PWD/build"
    holds out libflowfield.a
    mv out commands
    exits 1 grep -E 'ci/setup|apt-get|sudo' commands
}

test_with_no_display_make_run_lets_the_bot_play() {
    mkdir bin
    pretend floodwall 'echo "game $*"'
    pretend uname 'echo Linux'
    PATH=$PWD/bin:$PATH exits 0 sh "$root/.ci/play" bin
    holds out 'game sim --bot'
    holds err 'no display'
    holds err bin/screenshot.png
    DISPLAY=pretend exits 0 sh "$root/.ci/play" bin play fen
    same "$(cat out)" 'game play fen'
}

test_an_include_that_points_the_wrong_way_is_caught() {
    mkdir -p include src/{cli,app,view,game,flowfield}
    echo '#include "game/rules/tick.h"' > src/view/right.c
    exits 0 sh "$root/.ci/check-includes" .
    for wrong in 'app "cli/a.h"' 'view "app/a.h"' 'game "view/a.h"' 'flowfield "game/a.h"' \
        'game "../view/a.h"' 'game <SDL2/SDL.h>' 'game <time.h>' 'cli "flowfield/grid.h"'; do
        echo "#include ${wrong#* }" > "src/${wrong% *}/wrong.h"
        refuses 1 wrong.h sh "$root/.ci/check-includes" .
        rm src/*/wrong.h
    done
}

run_tests
