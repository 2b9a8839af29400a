#!/usr/bin/env bash
# Usage: record_wins.sh PROGRAM FOLDER
# Records the mazer's first win of each mission on normal.
set -eu -o pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

record() {
    local seed report
    for seed in 1 2 3 4 5 6 7 8 9 10; do
        report=$("$1" sim --mission "$((10#$3))" --bot mazer --seed $seed --threads 1 --record "$work/win.rec")
        if [[ $report == *'"outcome": "won"'* ]]; then
            gzip -9n < "$work/win.rec" > "$2/$3.rec.gz"
            echo "mission $3: seed $seed"
            return
        fi
    done
    echo "mission $3: the mazer wins on none of ten seeds" >&2
    return 1
}

mkdir -p "$2"
for mission in 01 02 03 04 05 06 07 08 09 10 11 12; do
    record "$1" "$2" $mission
done
