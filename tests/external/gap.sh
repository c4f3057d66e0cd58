#!/bin/bash
# Has GAP, with its transgrp package, read the output of --format gap and label it.
# usage: tests/external/gap.sh PATH/TO/galois
set -euo pipefail
galois=$1

check() { echo "Print(TransitiveIdentification($("$galois" "${@:2}" --format gap)) = ${1#*T}, \"\\n\");"; }
results=$({
    check 5T2 'x^5 - 5x + 12'
    check 7T5 'x^7 - 7x + 3'
    check 8T25 --field 'GF(2)(t)' 'x^8 + x^4 + x + t'
    for label in 6T14 12T295 16T1000 24T24680; do check $label info $label; done
    for command in radicals splitting-field; do
        "$galois" $command 'x^4 + x + 1' --format gap
        echo 'Print(ForAll(roots, x -> IsZero(x^4 + x + One(K))), "\n");'
    done
    echo "Print(Size($("$galois" 'x^2 - 1' --format gap)) = 1, \"\\n\");"
} | gap -q -b)
[ "$(grep -cx true <<<"$results")" -eq 10 ] || { echo "$results"; exit 1; }
echo "GAP: reads each group, and gives it the same label; reads the roots"
