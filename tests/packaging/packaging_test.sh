#!/usr/bin/env bash
# Searches from outside the checkout.
#   packaging_test.sh prefix|packages SOURCE BUILD
#   packaging_test.sh fetch SOURCE
set -euo pipefail

source_dir=$2
build_dir=${3:-}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$source_dir/tests/packaging/consumer" "$source_dir/plugin_api/examples/search.c" .

expect() {
  [[ $1 == "$2" ]] || { echo "got '$1', expected '$2'" >&2; return 1; }
}

search_with_command() {
  expect "$(echo 'one Two' | "$1/bin/skipfind" -i two)" '1:5:one Two'
  expect "$(echo 'x f(1)' | "$1/bin/skipfind" -Eo '\w+\(')" '1:3:f('
  test -f "$1/share/man/man1/skipfind.1"
}

build_consumer() {
  cmake -S consumer -B built -G Ninja "$@"
  cmake --build built --parallel 2
  expect "$(built/consumer)" '2 3'
}

from_prefix() {
  cmake --install "$build_dir" --prefix "$scratch/first"
  mv first moved
  search_with_command moved
  local library with_qt=OFF flags
  library=$(find "$scratch/moved" -name libskipfind.so.2)
  [[ ! -e ${library%/*}/libskipfind-qt.so ]] || with_qt=ON
  build_consumer -DCMAKE_PREFIX_PATH="$scratch/moved" -DWITH_QT=$with_qt

  read -ra flags < <(PKG_CONFIG_PATH=${library%/*}/pkgconfig pkg-config --cflags --libs skipfind)
  c++ -std=c++17 consumer/main.cpp -o by_pkg_config "${flags[@]}"
  expect "$(LD_LIBRARY_PATH=${library%/*} ./by_pkg_config)" '2 3'
  cc search.c -o search "${flags[@]}"
  expect "$(./search "$library" two 'one Two')" '4 7'
  # The hosts find the library in the prefix, wherever that now is.
  find moved -name skipfind.so -o -name libskipfind-qt.so | while read -r host; do
    [[ $(ldd "$host") == *"libskipfind.so.2 => $scratch/moved/"* ]]
  done
}

from_packages() {
  cpack --config "$build_dir/CPackConfig.cmake" -B packages
  local depends
  depends=$(dpkg-deb --field packages/skipfind_*.deb Depends)
  [[ $depends == *libicu* && $depends != *libpcre2* && $depends == *libgit2* ]]
  [[ $depends != *qt* && $depends != *gtk* && $depends != *geany* ]]
  dpkg-deb --extract packages/skipfind_*.deb root
  search_with_command root/usr
  for package in packages/skipfind-*.deb; do
    [[ -e $package ]] || continue
    depends=$(dpkg-deb --field "$package" Depends)
    [[ $depends == *skipfind* && ($depends == *libqt6widgets* || $depends == *libgtk-3*) ]]
    expect "$(tr ',' '\n' <<<"$depends" | awk '{ print $1 }' | sort | uniq -d)" ''
    [[ $package != *geany* || $depends == *geany* ]]
    dpkg-deb --extract "$package" root
    [[ $package != *geany* ]] || test -f "root$(pkg-config --variable=libdir geany)/geany/skipfind.so"
  done
}

from_git() {
  # A repository of the working files, so that what is tested need not be committed yet.
  mkdir repository
  tar -C "$source_dir" -c --exclude=node_modules --exclude=dist CMakeLists.txt lib plugin_api adapters \
    tests | tar -C repository -x
  git -C repository init --quiet --initial-branch=main
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet -m test
  # A host that names no build type gets an optimised library, which is slow to build.
  cmake -S consumer -B built -G Ninja -DSKIPFIND_URL="file://$scratch/repository"
  ninja -C built -t commands skipfind | grep -F compile.cpp | grep -e -O3 >/dev/null
  build_consumer -DCMAKE_CXX_FLAGS="${CXXFLAGS:-} -O0" -DSKIPFIND_UNITY=ON -DSKIPFIND_WERROR="${CI:-OFF}"
  expect "$(find built/_deps/skipfind-build -type f -executable -printf '%f\n' | sed 's/[.].*//')" libskipfind
  cmake --install built --prefix "$scratch/installed"
  rm -r built
  expect "$(installed/bin/consumer)" '2 3'
  cc "$source_dir/tests/plugin_api/frozen/version_2_0_host.c" -o frozen_host -ldl
  ./frozen_host installed/lib/libskipfind.so.2
  expect "$(find installed -type f -printf '%f\n' | sed 's/[.].*//' | sort | xargs)" 'consumer libskipfind'
}

case $1 in
  prefix) from_prefix ;;
  packages) from_packages ;;
  fetch) from_git ;;
  *) exit 2 ;;
esac
