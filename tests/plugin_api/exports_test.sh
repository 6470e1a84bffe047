#!/usr/bin/env bash
# exports_test.sh system|self-contained|windows LIBRARY: it gives only skf_ names, and needs no
# library that its kind of build may not.
set -euo pipefail

if [[ $1 == windows ]]; then
  headers=$(x86_64-w64-mingw32-objdump --private-headers "$2")
  exported=$(sed -n '/Name Pointer\] Table/,/^$/s/.*[0-9]\] //p' <<<"$headers")
  needed=$(sed -n 's/.*DLL Name: //p' <<<"$headers")
else
  exported=$(nm --dynamic --defined-only --just-symbols "$2")
  needed=$(objdump --private-headers "$2" | awk '$1 == "NEEDED" { print $2 }')
fi
case $1 in
  system) allowed='^(lib(icuuc|icudata|hwy|stdc\+\+|gcc_s|m|c|dl)\.so|ld-)' ;;
  self-contained) allowed='^(lib[mc]\.so|ld-)' ;;
  windows) allowed='^(KERNEL32|ADVAPI32|msvcrt)\.dll$' ;;
esac

grep -qx skf_get_api <<<"$exported"
if grep -v '^skf_' <<<"$exported"; then exit 1; fi
if grep -vE "$allowed" <<<"$needed"; then exit 1; fi
