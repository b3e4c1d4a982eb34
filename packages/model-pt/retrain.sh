#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains pt.safetensors from the folders under DATA that its card lists, and from pt-large.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

portuguese
keep lessons.txt lesson_text pt pt-gsd:1 pt-porttinari:1 pt-everyday:0.9 pt-wikipedia:0.3 pt-text:0.15
taught taught pt lessons.txt --hidden 160 --lesson-size 2.2 --epochs 18 --noise 0.05
keep names.txt named_text pt pt-wikipedia:0.6 pt-text:1
taught named pt names.txt --start "$work/taught.safetensors" --parts segmenter --lesson-size 2.2 --epochs 8 --rate 0.0008 \
  --noise 0.05 --seed 3
settled pt named
ship pt
