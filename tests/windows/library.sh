#!/usr/bin/env bash
# Usage: library.sh BUILD MINGW_HEADERS
# Each form of the library for Windows, used under Wine.
# shellcheck source=tests/scripts/common.sh
. "$(dirname "$0")/../scripts/common.sh"
relative=$1 headers=$2
build=$(realpath "$1")
mingw=x86_64-w64-mingw32
strict=(-Wall -Wextra -Wconversion -Werror)

imports() { $mingw-objdump -p "$1" | sed -n 's/.*DLL Name: //p' | sort | xargs; }

# Usage: answers_as_pinned LINKER_ARGUMENT...
answers_as_pinned() {
    local name
    for name in pinned crowd_determinism; do
        $mingw-gcc "$build/obj/tests/unit/flowfield/test_$name.o" "$build/field-support.a" "$@" -o $name.exe
        exits 0 wine $name.exe
        holds out PASSED
    done
}

test_each_kind_of_failed_assertion_and_a_crash_fail_the_run() {
    local way
    for way in {1..13}; do
        WAY=$way exits 1 wine "$build/os-tests/failing.exe"
        holds out 'FAILED  ] tests/windows/failing.c:'
    done
    if WAY=14 wine "$build/os-tests/failing.exe" > out 2>&1; then fail 'a crash passed'; fi
    WAY=0 exits 0 wine "$build/os-tests/failing.exe"
    holds out SKIPPED
}

test_the_dll_exports_the_public_functions_alone_and_needs_only_windows() {
    $mingw-objdump -p "$build/libflowfield-1.dll" | sed -n '/Name Pointer\] Table/,/^$/s/.*\[ *[0-9]*\].* //p' | sort > exported
    $mingw-nm -g --defined-only "$build/libflowfield.a" | awk '$3 ~ /^ff_[a-z]/ { print $3 }' | sort > public
    holds public ff_crowd_create
    diff exported public
    same "$(imports "$build/libflowfield-1.dll")" 'KERNEL32.dll msvcrt.dll'
}

test_the_dll_gives_the_pinned_answers() {
    cp "$build/libflowfield-1.dll" .
    answers_as_pinned "$build/libflowfield.dll.a"
    same "$(imports pinned.exe)" 'KERNEL32.dll libflowfield-1.dll msvcrt.dll'
}

test_an_installed_library_serves_the_example_and_uninstalls() {
    local make=(make -s -C "$root" BUILD="$relative" CC="$mingw-gcc" PLATFORM=none IMPORTERS= PREFIX="$PWD/prefix")
    exits 0 "${make[@]}" install-library
    # shellcheck disable=SC2046 # a list of words
    $mingw-gcc "$root/docs/examples/field.c" -o prefix/bin/field.exe \
        $(PKG_CONFIG_LIBDIR=prefix/lib/pkgconfig pkg-config --cflags --libs flowfield)
    same "$(imports prefix/bin/field.exe)" 'KERNEL32.dll libflowfield-1.dll msvcrt.dll'
    exits 0 wine prefix/bin/field.exe
    holds out 'arrived in cell 29,8'
    exits 0 "${make[@]}" uninstall
    same "$(find prefix -type f)" prefix/bin/field.exe
}

test_the_amalgamation_gives_the_pinned_answers() {
    $mingw-gcc "${strict[@]}" -c "$build/amalgamation/flowfield.c"
    answers_as_pinned flowfield.o
}

# MSVC's target, types and intrinsics, on the plain C that it would get. The headers are MinGW's,
# which need a __GNUC__, and the stack probe goes by MinGW's name.
test_the_amalgamation_gives_them_in_clangs_msvc_mode() {
    "${CLANG:-clang}" --target=x86_64-pc-windows-msvc -std=c11 -pedantic-errors -Wvla "${strict[@]}" \
        -DFF_PLAIN_C -fgnuc-version=12 -isystem "$headers" -O1 -c "$build/amalgamation/flowfield.c" -o flowfield.o
    answers_as_pinned flowfield.o -Wl,--defsym,__chkstk=___chkstk_ms,--defsym,_fltused=0
}

run_tests
