#!/bin/sh
# Takes the rumble out of every mono or stereo WAV and FLAC file in a folder, keeping each file's
# format. Needs lv2file and sox. lv2file clips an over and says so; lv2apply would wrap it around.
set -eu

from=${1:?usage: filter-folder.sh FROM TO}
to=${2:?usage: filter-folder.sh FROM TO}
mkdir -p "$to"
if [ "$(realpath "$from")" = "$(realpath "$to")" ]; then
    echo "FROM and TO are one folder, which would destroy the originals" >&2
    exit 1
fi

for file in "$from"/*.[wW][aA][vV] "$from"/*.[fF][lL][aA][cC]; do
    [ -f "$file" ] || continue
    case $(soxi -V1 -c "$file") in
    1) plugin=urn:maxflat:mono ;;
    2) plugin=urn:maxflat:stereo ;;
    *) echo "skipping $file: neither mono nor stereo audio" >&2 && continue ;;
    esac
    lv2file -i "$file" -o "$to/${file##*/}" -p type:1 -p frequency:30 -p order:4 "$plugin"
done
