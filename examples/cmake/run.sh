#!/bin/sh
# Usage: sh run.sh tslit
set -e
here=$(cd "$(dirname "$0")" && pwd)
cmake -S "$here" -B "$here/Output" -DTSLIT="$(IFS=';'; echo "$*")"
cmake --build "$here/Output" --target check
