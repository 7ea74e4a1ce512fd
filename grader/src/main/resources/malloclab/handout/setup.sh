#!/bin/sh
# Gradescope runs this once, to build the autograder's image.
set -e
source=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
[ -f "$source/grade" ] || source=/autograder/source
export XDG_CACHE_HOME="$source/cache"

# The file is there if the lab takes C. A Java course must not fail for the lack of a C compiler.
if [ -f "$source/c-compiler" ] && ! { command -v clang && command -v wasm-ld; } >/dev/null; then
  read -r need <"$source/c-compiler"
  { apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends clang lld; } ||
    [ "$need" = optional ]
fi

# Running the grader shows whether a JDK is there, and makes its start-up archive.
if ! sh "$source/grade" --version; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends openjdk-17-jdk-headless
  sh "$source/grade" --version
fi
