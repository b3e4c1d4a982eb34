#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK [FLAG…]]
# Trains en.safetensors from the folders en-ewt, en-ewt-propbank, en-propbank-frames and en-gum under DATA.
# The flags go to hondo train: --resume goes on from the checkpoint in WORK.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

for split in train dev; do
  hondo convert --from propbank --to json --trees "$data/en-ewt/$split.conllu" \
    --deep en --frames "$data/en-propbank-frames" "$data/en-ewt-propbank/$split.gold_conll" >"$work/$split.jsonl"
done
hondo train "$work/train.jsonl" "$data/en-gum/train.conllu" --dev "$work/dev.jsonl" --language en \
  --threads 1 --epochs 40 --batch-words 800 --dropout 0.35 --out "$work/en.safetensors" "${@:3}"
mv "$work/en.safetensors" "$package/en.safetensors"
