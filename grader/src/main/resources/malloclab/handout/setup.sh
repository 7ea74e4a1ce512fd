#!/bin/sh
# Gradescope runs this once, to build the autograder's image.
set -e
source=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
[ -f "$source/grade" ] || source=/autograder/source
export XDG_CACHE_HOME="$source/cache"

# Running the grader shows whether a JDK is there, and makes its start-up archive.
if ! sh "$source/grade" --version; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends openjdk-17-jdk-headless
  sh "$source/grade" --version
fi
