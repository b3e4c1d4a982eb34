#!/usr/bin/env bash
# Usage: retrain.sh DATA [WORK]
# Trains en.safetensors from the folders under DATA that its card lists, and from en-large and en-xl.
# shellcheck source=packages/models/recipe.sh
source "$(dirname "$0")/../models/recipe.sh"

english
keep lessons.txt lesson_text en en-everyday:0.33 en-text:1
taught taught en-large lessons.txt --hidden 160 --lesson-size 1.4 --epochs 16 --noise 0.04
keep names.txt named_text en en-everyday:1
taught named en-large names.txt --start "$work/taught.safetensors" --lesson-size 1.4 --epochs 6 --rate 0.0008 --noise 0.04 --seed 3
settled settled named
# The lessons have so many lines without a stop that a segmenter which learns from them cuts sentences short.
stage first --base "$work/settled.safetensors" --parts segmenter
# It then gets word vectors from the teacher's encoder, which knows the names that the text has only once.
keep words.txt lesson_text en en-everyday:1 en-text:1
rare_text() { lesson_text en en-everyday:0.08 en-text:0.3 && novel_text en en-text:1 en-everyday:1; }
keep rare.txt rare_text
taught renewed en-large rare.txt --start "$work/first.safetensors" --vector-text "$work/words.txt" --lesson-size 0.9 --epochs 10 \
  --rate 0.0015 --noise 0.04 --seed 4
settled second renewed
# Last it gets a dictionary with names, and learns from the strongest teacher.
keep stronger.txt lesson_text en en-everyday:0.1 en-text:0.8
taught stronger en-xl stronger.txt --start "$work/second.safetensors" --dictionary "$data/en-agid" --name-text "$work/words.txt" \
  --lesson-size 1 --epochs 10 --rate 0.0012 --noise 0.04 --seed 5
settled parser stronger --noise 0.04
# Coreference is learnt from the gold and from the large model's links in long paragraphs, and then briefly from the gold alone.
paragraphs() { lesson_text en en-text:1 en-everyday:1 | awk 'NF >= 40'; }
keep paragraphs.txt paragraphs
keep linked.conllu linked_rows en-large paragraphs.txt
gum=("$data/en-gum-coref/train.conllu" --borrow "$data/en-litbank-coref/train.conllu")
linking linked parser "$work/linked.conllu" "${gum[@]}" --epochs 8
linking en linked "${gum[@]}" --epochs 3 --rate 0.0005
ship en
