#!/bin/sh
# Usage: animate.sh FRAMES OUT.gif
# Joins the BMP files in the folder FRAMES into a looping GIF, with ImageMagick and gifsicle.
set -eu
frames=$1 out=$2
hundredths=7 # a frame
most_bytes=2000000

# One palette and no dither, so that what stands still is the same in every frame and costs nothing.
convert "$frames"/*[05].bmp -append +dither -colors 255 -unique-colors "$frames/palette.png"
convert -delay $hundredths -loop 0 "$frames"/*.bmp +dither -remap "$frames/palette.png" "$frames/whole.gif"
gifsicle -O3 --lossy=35 "$frames/whole.gif" -o "$frames/small.gif"

if [ "$(wc -c < "$frames/small.gif")" -ge $most_bytes ]; then
    echo "$out would be over 2 MB; shorten the recording, or raise --lossy in $0." >&2
    exit 1
fi
mv "$frames/small.gif" "$out"
