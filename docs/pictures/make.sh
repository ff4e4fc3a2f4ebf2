#!/usr/bin/env bash
# Makes the manual's pictures from the real window. Needs build/strata, xvfb-run, xdotool and ImageMagick.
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
    local line answer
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

say wait
xdotool mousemove 1439 0
picture stack
picture node "focus JTable" "fly JTable"
picture dive focus "dive JTable^2 JComponent^2"
picture enclosure surface focus "set layout enclosure" "set view flat" "set theme light" "open JTable^2"
picture outline close-all "set theme dark" "set view stack" "outline JTable"
picture linkage "set method linkage" focus
say quit
wait

../../build/strata render --view flat --layout circular --edges bundled --size 1800x1800 --scale 1.5 -o "$XDG_STATE_HOME/bundles.png"
convert "$XDG_STATE_HOME/bundles.png" -strip -quality 88 bundles.jpg
