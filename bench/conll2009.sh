#!/usr/bin/env bash
# Usage: conll2009.sh DATA WORK
# Trains on AnCora in the form of CoNLL-2009, unless WORK has the model, and scores it on test with the predicates given.
set -euo pipefail
data=${1:?usage: conll2009.sh DATA WORK}
work=${2:?usage: conll2009.sh DATA WORK}
mkdir -p "$work"

model=$work/es09.safetensors
if [ ! -f "$model" ]; then
  for split in train test; do
    hondo convert --from ancora --to conll09 "$data/es-ancora" --split "$split" >"$work/$split.conll09"
  done
  hondo train "$work/train.conll09" --parts transition,maxent --threads 1 --epochs 14 --out "$model"
fi
hondo eval "$work/test.conll09" --model "$model" --given predicates
hondo eval "$work/test.conll09" --model "$model" --given predicates --dep-parser transition --role-labeller maxent
