#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains zh.safetensors from the folders under DATA that its card lists, and from zh-large.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

chinese
keep lessons.txt lesson_text zh zh-wikipedia:0.6 zh-everyday:0.08
taught taught zh lessons.txt --hidden 160 --lesson-size 2.5 --epochs 16 --dropout 0.2
settled zh taught
ship zh
