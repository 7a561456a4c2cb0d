#!/usr/bin/env bash
# Builds the targets with libFuzzer, AddressSanitizer and UBSan, and runs them one after another.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
if (($# < 2)) || [[ ! $2 =~ ^[0-9]+$ ]]; then
  cat >&2 <<'END'
usage: tests/fuzz/run.sh FOLDER SECONDS [TARGET...]
  Builds in FOLDER, and runs each TARGET (all by default) for SECONDS; 0 only builds.
  FOLDER/corpus grows from run to run. An input that finds a fault goes to FOLDER/faults, and the exit code is 1.
END
  exit 2
fi
folder=$1 seconds=$2 targets=("${@:3}")
((${#targets[@]})) || mapfile -t targets < <(ls "$here/inputs")

if [[ ! -f $folder/build.ninja ]]; then
  CXX=${CXX:-clang++} meson setup "$folder" "$here/../.." -Dfuzz=true -Dtests=disabled -Dman=disabled \
    -Doptimization=1 -Db_sanitize=address,undefined -Db_lundef=false \
    -Dcpp_args='-fsanitize=fuzzer-no-link -fno-sanitize-recover=all -gline-tables-only -D_GLIBCXX_ASSERTIONS'
fi
ninja -C "$folder" tests/fuzz/fuzz
((seconds > 0)) || exit 0

code=0
mkdir -p "$folder/faults"
for target in "${targets[@]}"; do
  [[ -d $here/inputs/$target ]] || { echo "there is no target $target" >&2 && exit 2; }
  mkdir -p "$folder/corpus/$target"
  log=$folder/$target.log
  if FUZZ_TARGET=$target "$folder/tests/fuzz/fuzz" -max_total_time="$seconds" -max_len=2048 -timeout=20 \
    -dict="$here/words.dict" -artifact_prefix="$folder/faults/$target-" \
    "$folder/corpus/$target" "$here/inputs/$target" 2>"$log"; then
    echo "$target: $(tail -n 1 "$log")"
  else
    echo "$target: a fault, described in $log"
    grep -a -E 'broken law|runtime error|^SUMMARY|Test unit written' "$log" || true
    code=1
  fi
done
exit $code
