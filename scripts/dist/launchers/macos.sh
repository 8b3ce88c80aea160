#!/bin/sh
# The command line inside Valise.app. Link to it from a folder on the PATH.
self=$(readlink -f -- "$0")
contents=${self%/Resources/bin/*}
ELECTRON_RUN_AS_NODE=1 ELECTRON_NO_ASAR=1 exec "$contents/MacOS/Valise" "$contents/Resources/app/dist/cli.cjs" "$@"
