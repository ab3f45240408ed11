#!/usr/bin/env bash
# Installs the peers from conda-forge, once, and runs the benchmark. Its arguments are passed on.
set -euo pipefail
here=$(dirname "$0")
recipe=$(cksum <"$here/peers.yml" | cut -d ' ' -f 1)
peers=${SFP_PEERS:-${XDG_CACHE_HOME:-$HOME/.cache}/sfp-notebooks/peers-$recipe}
if [[ ! -x $peers/bin/octave-cli ]]; then
  tool=$(type -P micromamba mamba conda | head -n 1) || true
  [[ -n $tool ]] || { echo "The peers need micromamba, mamba or conda." >&2 && exit 2; }
  echo "Making $peers from peers.yml"
  "$tool" env create -q -y -p "$peers" -f "$here/peers.yml"
fi

export SFP_PYTHON=${SFP_PYTHON:-$peers/bin/python} OCTAVE_HOME=$peers
export SFP_OCTAVE=$peers/bin/octave-cli
exec dotnet run --project "$here" -c Release -- "$@"
