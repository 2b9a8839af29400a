#!/usr/bin/env bash
# Installs as a stranger would: from the tarball and from a clone, with libraries missing.
# shellcheck source=tests/scripts/common.sh
. "$(dirname "$0")/common.sh"

make -s -C "$root" BUILD="$work/dist" dist || exit 1

unpack() {
    mkdir source
    tar -xzf "$work"/dist/floodwall-*.tar.gz -C source --strip-components=1
}

# Unoptimised, because that builds several times faster.
build() { exits 0 make -C source CFLAGS=-O0 "$@"; }

# Usage: hide PATTERN   Writes a pkg-config that does not know those packages.
hide() {
    printf '#!/bin/sh\ncase "$*" in %s) exit 1 ;; esac\nexec pkg-config "$@"\n' "$1" > pkg-config
    chmod +x pkg-config
}

# Usage: plays PREFIX
plays() {
    local level
    for level in "$root"/assets/levels/*.map; do
        exits 0 env -C / "$1/bin/floodwall" sim "$(basename "$level" .map)" --ticks 2
    done
    exits 0 "$1/bin/floodwall" sim ocean --bot shooter --ticks 20 --size 320x200 --screenshot shot.png
    same "$(png_size shot.png)" '320 200'
}

test_the_tarball_installs_and_plays_after_its_source_is_gone_and_the_prefix_has_moved() {
    unpack
    build install PREFIX="$PWD/é prefix"
    build install PREFIX=/usr DESTDIR="$PWD/stage"
    for file in bin/floodwall share/man/man1/floodwall.1 share/floodwall/levels/basin.map \
        share/icons/hicolor/scalable/apps/floodwall.svg include/flowfield.h lib/libflowfield.{a,so}; do
        [ -s "stage/usr/$file" ] || fail "$file is not installed"
    done
    holds stage/usr/share/applications/floodwall.desktop 'Exec="/usr/bin/floodwall"'
    grep -qx prefix=/usr stage/usr/lib/pkgconfig/flowfield.pc
    touch stage/usr/bin/another
    build uninstall PREFIX=/usr DESTDIR="$PWD/stage"
    same "$(find stage ! -type d)" stage/usr/bin/another

    rm -rf source
    mv 'é prefix' moved
    plays "$PWD/moved"
}

test_a_clone_installs_and_plays_without_the_optional_packages() {
    unpack
    mv source origin
    git -C origin init -q 2> /dev/null
    git -C origin add -A
    git -C origin -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm test
    git clone -q "file://$PWD/origin" source
    hide '*SDL2_image*|*fontconfig*'
    build install PREFIX=../prefix PKG_CONFIG="$PWD/pkg-config"
    same "$(git -C source status --porcelain)" ''
    rm -rf source origin
    plays "$PWD/prefix"
    refuses 1 'this build reads only BMP' prefix/bin/floodwall sim --current shot.png
}

test_the_library_installs_with_no_sdl_and_serves_c_and_cpp() {
    unpack
    hide '*[sS][dD][lL]*'
    exits 2 make -C source CFLAGS=-O0 PKG_CONFIG="$PWD/pkg-config" build/obj/src/platform/sdl/window.o
    holds err 'make install-library'
    build install-library PREFIX="$PWD/prefix" PKG_CONFIG="$PWD/pkg-config"
    rm -rf source
    export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig LD_LIBRARY_PATH=$PWD/prefix/lib

    # The shared library exports just what the header declares; the static one keeps to its prefix.
    same "$(nm -D --defined-only prefix/lib/libflowfield.so | awk '{ print $3 }' | sort)" \
        "$(cc -E -P prefix/include/flowfield.h | grep -v typedef | grep -oE 'ff_[a-z_]+\(' | tr -d '(' | sort)"
    same "$(nm -g --defined-only prefix/lib/libflowfield.a | awk 'NF == 3 && $3 !~ /^(ff_|__)/')" ''

    awk '/^```c$/ { on = 1; next } on && /^```/ { exit } on' "$root/docs/library.md" > example.c
    read -ra flags < <(pkg-config --cflags --libs flowfield)
    cc -std=c11 -Wall -Wextra -Werror example.c "${flags[@]}" -o shared
    exits 0 ./shared
    [ -s out ]

    printf '%s\n' '#include <flowfield.h>' 'int main() {' 'ff_grid *grid = ff_grid_create(3, 2);' \
        'const int width = ff_grid_width(grid);' 'ff_grid_destroy(grid);' 'return width; }' > user.cpp
    c++ -std=c++11 -Wall -Wextra -pedantic -Werror user.cpp "${flags[@]}" -o cpp
    exits 3 ./cpp

    ./shared > expected
    rm prefix/lib/libflowfield.so*
    read -ra flags < <(pkg-config --static --cflags --libs flowfield)
    cc example.c "${flags[@]}" -o static
    same "$(./static)" "$(cat expected)"
}

run_tests
