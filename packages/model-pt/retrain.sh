#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains pt.safetensors from the folders under DATA that its card lists, and from pt-large and pt-xl.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

portuguese
keep lessons.txt lesson_text pt pt-gsd:1 pt-porttinari:1 pt-everyday:0.9 pt-wikipedia:0.3 pt-text:0.15
taught taught pt-large lessons.txt --hidden 160 --lesson-size 2.2 --epochs 18 --noise 0.05
keep names.txt named_text pt pt-wikipedia:0.6 pt-text:1
taught named pt-large names.txt --start "$work/taught.safetensors" --parts segmenter --lesson-size 2.2 --epochs 8 --rate 0.0008 \
  --noise 0.05 --seed 3
settled first named
# It then gets word vectors from the teacher's encoder, which knows the names that the text has only once.
keep words.txt lesson_text pt pt-gsd:1 pt-porttinari:1 pt-everyday:1 pt-wikipedia:1 pt-text:1
rare_text() { lesson_text pt pt-gsd:1 pt-porttinari:1 pt-everyday:0.25 && novel_text pt pt-wikipedia:1; }
keep rare.txt rare_text
taught renewed pt-large rare.txt --start "$work/first.safetensors" --vector-text "$work/words.txt" --lesson-size 2.2 --epochs 12 \
  --rate 0.0015 --noise 0.05 --seed 4
settled second renewed
# Last it gets a dictionary with names and a new segmenter, and learns from the strongest teacher.
keep stronger.txt lesson_text pt pt-gsd:0.7 pt-porttinari:1 pt-everyday:1 pt-wikipedia:0.3 pt-text:0.15
taught stronger pt-xl stronger.txt --start "$work/second.safetensors" --dictionary "$data/pt-morphobr" --name-text "$work/words.txt" \
  --parts segmenter --reviews --lesson-size 2.6 --epochs 14 --rate 0.0012 --noise 0.05 --seed 5
settled parser stronger --reviews --noise 0.05
keep linked.conllu hondo parse "$data/pt-bosque/train.conllu" --input conllu --keep-tree --model pt-xl --layers dep,coref
linking pt parser "$work/linked.conllu"
ship pt
