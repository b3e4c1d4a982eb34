#!/usr/bin/env bash
# Usage: languages.sh DATA WORK
# Trains a model for each language that Hondo does not ship, unless WORK has it, and scores it on test from raw text.
set -euo pipefail
data=${1:?usage: languages.sh DATA WORK}
work=${2:?usage: languages.sh DATA WORK}
mkdir -p "$work"

while read -r treebank epochs; do
  language=${treebank%%-*}
  model=$work/$language.safetensors
  [ -f "$model" ] || hondo train "$data/$treebank/train.conllu" --language "$language" --parts none \
    --hidden 128 --layers 2 --threads 1 --epochs "$epochs" --batch-words 500 --dropout 0.35 --out "$model"
  echo "$treebank"
  hondo eval "$data/$treebank/test.conllu" --model "$model"
done <<EOF
ja-gsd 20
ca-small 35
de-small 45
cs-small 30
fr-sequoia 35
gl-treegal 70
EOF
