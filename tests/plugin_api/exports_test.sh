#!/usr/bin/env bash
# exports_test.sh LIBRARY: it gives only skf_ names, and needs only ICU, Highway and the runtimes.
set -euo pipefail

exported=$(nm --dynamic --defined-only --just-symbols "$1")
needed=$(objdump --private-headers "$1" | awk '$1 == "NEEDED" { print $2 }')
grep -qx skf_get_api <<<"$exported"
if grep -v '^skf_' <<<"$exported"; then exit 1; fi
if grep -vE '^(lib(icuuc|icudata|hwy|stdc\+\+|gcc_s|m|c|dl)\.so|ld-)' <<<"$needed"; then exit 1; fi
