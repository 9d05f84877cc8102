#!/usr/bin/env bash
# Install a requirement into a clean environment, and run the README's examples away from the
# checkout. Usage, after `make build/README.rst`:  check_install.sh PYTHON REQUIREMENT
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$1" -m venv "$scratch/venv"
cp "$checkout/build/README.rst" "$checkout/scripts/light_environment.py" "$scratch"
cd "$scratch"
venv/bin/pip install --quiet "$2"
PATH="$scratch/venv/bin:$PATH" PYTHONPATH="$scratch" \
  sage -t --warn-long 60 --environment=light_environment README.rst
