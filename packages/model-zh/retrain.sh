#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK [FLAG…]]
# Trains zh.safetensors from the folders zh-gsd-v1, zh-gsd and zh-gsd-roles under DATA.
# The flags go to hondo train: --resume goes on from the checkpoint in WORK.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

roles() { hondo convert --from conllup --to json --deep zh --trees "$1" "$data/zh-gsd-roles/$2.conllup"; }
hondo convert --from chinese-v1 --to json "$data/zh-gsd-v1/train.conllu" >"$work/upgraded.jsonl"
roles "$work/upgraded.jsonl" train >"$work/traditional.jsonl"
roles "$data/zh-gsd/dev.conllu" dev >"$work/dev.jsonl"
# Every fourth dev sentence is held out. The others are the only true examples of version 2, and are trained on.
awk 'NR % 4' "$work/dev.jsonl" >>"$work/traditional.jsonl"
awk 'NR % 4 == 0' "$work/dev.jsonl" >"$work/held-out.jsonl"
hondo convert --from json --to json --simplify --deep zh "$work/traditional.jsonl" >"$work/simplified.jsonl"
hondo train "$work/traditional.jsonl" "$work/simplified.jsonl" --dev "$work/held-out.jsonl" --language zh \
  --threads 1 --epochs 25 --batch-words 800 --dropout 0.35 --out "$work/zh.safetensors" "${@:3}"
mv "$work/zh.safetensors" "$package/zh.safetensors"
