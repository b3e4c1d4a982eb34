#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains pt.safetensors from the folders under DATA that its card lists, and from pt-large.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

portuguese
keep lessons.txt lesson_text pt pt-gsd:1 pt-porttinari:1 pt-everyday:0.9 pt-wikipedia:0.3 pt-text:0.15
distil pt --lesson-size 2.2 --epochs 18 --noise 0.05
ship pt
