#!/usr/bin/env bash
# Gradescope runs this once, as root and with the network, when it builds the autograder.
set -euo pipefail
source=/autograder/source
. "$source/mark.sh"

if ! dotnet --list-sdks 2>/dev/null | grep '^10\.' >/dev/null; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ca-certificates curl libicu-dev
  curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --channel 10.0 --install-dir /opt/dotnet
fi

# This downloads the kernel, and stops the build unless the master gets full marks. That result is kept for every later run.
mark "$master" "$source/proof"
