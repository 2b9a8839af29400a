#!/bin/sh
# Usage: with-wine.sh PREFIX COMMAND...
# Runs the command with one Wine server, for that prefix alone, and stops the server afterward.
set -eu
mkdir -p "$1"
WINEPREFIX=$(cd "$1" && pwd)
shift

# No window, no offer to fetch Mono or Gecko, no entries in the user's menus, and no debugger to wait
# on after a crash. Wine takes the encoding of arguments and file names from the locale.
unset DISPLAY WAYLAND_DISPLAY
export WINEPREFIX WINEARCH=win64 WINEDEBUG=-all LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe='

trap 'wineserver -k || true; wineserver -w' EXIT
trap 'exit 1' HUP INT TERM
# Wine's services inherit these streams, and would hold a pipe open.
log=$WINEPREFIX/boot.log
{ wineserver -p && wine wineboot; } < /dev/null > "$log" 2>&1 || { cat "$log" >&2; exit 1; }
"$@"
