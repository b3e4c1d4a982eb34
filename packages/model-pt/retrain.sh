#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK [FLAG…]]
# Trains pt.safetensors from the folders pt-bosque and pt-bosque-roles under DATA.
# The flags go to hondo train: --resume goes on from the checkpoint in WORK.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

for split in train dev; do
  hondo convert --from conllup --to json --deep pt --trees "$data/pt-bosque/$split.conllu" \
    "$data/pt-bosque-roles/$split.conllup" >"$work/$split.jsonl"
done
hondo train "$work/train.jsonl" --dev "$work/dev.jsonl" --language pt \
  --threads 1 --epochs 50 --batch-words 800 --dropout 0.35 --out "$work/pt.safetensors" "${@:3}"
mv "$work/pt.safetensors" "$package/pt.safetensors"
