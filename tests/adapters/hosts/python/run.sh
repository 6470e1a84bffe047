#!/usr/bin/env bash
# run.sh WHEEL [UNITTEST_ARGS...]: installs the wheel in an empty virtual environment, and tests it.
set -euo pipefail
wheel=$(realpath "$1")
tests=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

/usr/bin/python3 -m venv --without-pip venv
/usr/bin/python3 -m pip --python venv/bin/python install --quiet --no-index "$wheel"
mypy --strict --python-executable venv/bin/python "$tests/typed_user.py"
xvfb-run --auto-servernum --server-args "-screen 0 1280x800x24 -noreset" \
  venv/bin/python -B -m unittest discover --start-directory "$tests" --pattern '*_test.py' "${@:2}"
