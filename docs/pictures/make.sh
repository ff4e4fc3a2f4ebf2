#!/usr/bin/env bash
# Makes the manual's pictures from the real window. Needs build/strata, xvfb-run, xdotool, ImageMagick and ffmpeg.
set -euo pipefail
cd "$(dirname "$0")"
if [[ ${1:-} != --inside ]]; then
    exec xvfb-run -a -s "-screen 0 1440x900x24 -nolisten tcp" ./make.sh --inside
fi

XDG_STATE_HOME=$(mktemp -d)
export XDG_STATE_HOME
trap 'rm -r "$XDG_STATE_HOME"' EXIT
coproc viewer { ../../build/strata --size 1440x900 --script -; }

say() {
    local line
    for line in "$@"; do
        echo "$line" >&"${viewer[1]}"
        read -r answer <&"${viewer[0]}"
        [[ $answer == '{"ok":true'* ]] || { echo "$line: $answer" >&2; exit 1; }
    done
}

picture() {
    say "${@:2}" wait
    import -window root -strip -quality 90 "$1.jpg"
}

# step REF NOTCHES points at a node or cluster, turns the wheel, and adds a frame to the strip.
step() {
    say wait "where $1"
    [[ $answer =~ \"x\":([0-9]+).*\"y\":([0-9]+) ]]
    xdotool mousemove "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}" sleep 0.3 click --repeat "$2" --delay 30 4 sleep 0.5
    say wait
    frame
}

frame() {
    strip+=("$XDG_STATE_HOME/${#strip[@]}.png")
    import -window root -crop 1152x848+288+24 +repage "${strip[-1]}"
}

say wait
xdotool mousemove 1439 0
picture stack
strip=()
frame
step "JDialog^2" 3
xdotool mousemove 860 250 mousedown 3 sleep 0.2 mousemove 860 400 sleep 0.2 mousemove 860 520 sleep 0.2 mouseup 3 sleep 0.5
step "JDialog^2" 5
step "JDialog^1" 2
step "JDialog^1" 3
step "JDialog^1" 2
step JDialog 2
step JDialog 4
step JDialog 20
say fit
montage "${strip[@]}" -tile 3x -geometry 660x+3+3 -background '#566380' -strip -quality 88 flight.jpg
xdotool mousemove 1439 0
picture node "focus JTable" "fly JTable"
picture dive focus "dive JTable^2 JComponent^2"
picture enclosure surface focus "set layout enclosure" "set view flat" "set theme light" "open JTable^2"
picture outline close-all "set theme dark" "set view stack" "outline JTable"
picture linkage "set method linkage" focus
say quit
wait

../../build/strata render --view flat --layout circular --edges bundled --size 1800x1800 --scale 1.5 -o "$XDG_STATE_HOME/bundles.png"
convert "$XDG_STATE_HOME/bundles.png" -strip -quality 88 bundles.jpg

# The README can show an animated WebP, which is far smaller than a GIF. It must stay under 3 MB.
../../build/strata render --size 800x500 --scale 0.85 --seconds 8 -o "$XDG_STATE_HOME/flight.mp4"
ffmpeg -loglevel error -y -i "$XDG_STATE_HOME/flight.mp4" -vf fps=12,tpad=stop_duration=1:stop_mode=clone \
    -c:v libwebp_anim -quality 33 -loop 0 flight.webp
