#!/bin/sh
# ffmpeg-highpass.sh INPUT [OUTPUT OPTION...] OUTPUT: an 80 Hz high-pass on any stereo file.
# For a mono file, name urn:maxflat:mono. Each colon in the URI needs both backslashes.
input=${1:?usage: ffmpeg-highpass.sh INPUT OUTPUT}
shift
exec ffmpeg -i "$input" -af 'lv2=plugin=urn\\:maxflat\\:stereo:controls=type=1|frequency=80' "$@"
