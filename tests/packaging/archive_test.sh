#!/usr/bin/env bash
# archive_test.sh SOURCE ARCHIVE: uses a portable archive from outside the checkout, by CMake and by
# loading at run time.
set -euo pipefail

source_dir=$1
archive=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$source_dir/tests/packaging/consumer" "$source_dir/plugin_api/examples"/search.{c,py} .
mkdir unpacked

expect() {
  [[ ${1//$'\r'/} == "$2" ]] || { echo "got '$1', expected '$2'" >&2; return 1; }
}

build_consumer() {
  cmake -S consumer -B built -G Ninja -DCMAKE_PREFIX_PATH="$scratch/unpacked" "$@" >/dev/null
  cmake --build built >/dev/null
}

if [[ $archive == *.zip ]]; then
  unzip -q "$archive" -d unpacked
  build_consumer --toolchain "$source_dir/.ci/windows-toolchain.cmake"
  cp unpacked/bin/skipfind.dll built
  expect "$(wine built/consumer.exe)" '2 3'
  x86_64-w64-mingw32-gcc-posix -Iunpacked/include search.c -o search.exe
  expect "$(wine search.exe 'unpacked\bin\skipfind.dll' луна 'a ЛУНА')" '2 10'
else
  tar -xzf "$archive" -C unpacked
  library=$scratch/unpacked/lib/libskipfind.so.2
  build_consumer
  expect "$(built/consumer)" '2 3'
  cc -Iunpacked/include search.c -o search
  expect "$(./search "$library" луна 'a ЛУНА')" '2 10'
  expect "$(python3 search.py "$library" луна 'a ЛУНА')" '2 10'
  # The docs promise no less than the library does.
  glibc=$(objdump --private-headers "$library" | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -1)
  grep -q "glibc $glibc or later" "$source_dir/docs/embedding.md" ||
    { echo "docs/embedding.md should say glibc $glibc or later" >&2; exit 1; }
fi

notices=unpacked/share/doc/skipfind/THIRD-PARTY-NOTICES.txt
grep -q 'Unicode, Inc' $notices
grep -q 'Apache License' $notices
echo "${archive##*/} works."
