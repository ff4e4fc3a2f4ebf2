#!/usr/bin/env bash
# Runs a command with a virtual display and XDG folders of its own, out of the way of the user's desktop.
set -euo pipefail

private=$(mktemp -d)
trap 'rm -rf "$private"' EXIT
export XDG_CONFIG_HOME=$private/config XDG_STATE_HOME=$private/state XDG_CACHE_HOME=$private/cache
export STRATA_PRIVATE_DISPLAY=1
unset WAYLAND_DISPLAY

# Without -noreset the server turns clients away for a moment each time that its last one leaves.
xvfb-run -a -s '-screen 0 1400x900x24 -nolisten tcp -noreset' "$@"
