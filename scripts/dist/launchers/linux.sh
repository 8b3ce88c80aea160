#!/bin/sh
# `valise` in the Linux packages. What plainly asks for a window goes straight to Electron, so that a menu
# entry starts one runtime and not two. The rest goes to the command line, which needs no display.
self=$(readlink -f -- "$0")
home=${self%/*}
unset ELECTRON_RUN_AS_NODE

# An AppImage puts this first where the system allows no sandbox. Chromium refuses root without it.
sandbox=
if [ "${1-}" = --no-sandbox ]; then
  sandbox=$1
  shift
elif [ "$(id -u)" = 0 ]; then
  sandbox=--no-sandbox
fi

if [ -n "${DISPLAY-}${WAYLAND_DISPLAY-}" ]; then
  case ${1-} in
    '' | -- | --extract-here | --extract-to | --compress | [./]* | [!-]*[./]*)
      exec "$home/valise-bin" $sandbox "$@"
      ;;
  esac
fi
ELECTRON_RUN_AS_NODE=1 ELECTRON_NO_ASAR=1 exec "$home/valise-bin" "$home/resources/app/dist/cli.cjs" "$@"
