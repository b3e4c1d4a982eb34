"""Usage: reference.py FOLDER STRIDE LAYERS SENTENCE… Prints, as JSON, every STRIDE-th number of each word's vectors in PyTorch."""

import json
import sys
from pathlib import Path

import torch
from tokenizers import Tokenizer, models, pre_tokenizers
from transformers import AutoModel

folder, stride, layers = Path(sys.argv[1]), int(sys.argv[2]), [int(layer) for layer in sys.argv[3].split(",")]
stored = json.loads((folder / "tokenizer.json").read_text(encoding="utf-8"))
if "pre_tokenizer" in stored:
    tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
else:
    tokenizer = Tokenizer(models.Unigram([tuple(piece) for piece in stored["model"]["vocab"]], 3))
    tokenizer.pre_tokenizer = pre_tokenizers.Metaspace()
model = AutoModel.from_pretrained(folder).eval()


def vectors_of(sentence: str) -> list[list[float]]:
    pieces = tokenizer.encode(sentence.split(), is_pretokenized=True, add_special_tokens=False)
    states = model(torch.tensor([[0, *pieces.ids, 2]]), output_hidden_states=True).hidden_states
    joined = torch.cat([states[layer][0, 1:-1] for layer in layers], 1)
    words = torch.tensor(pieces.word_ids)
    means = [joined[words == word].mean(0)[::stride] for word in words.unique()]
    return [[round(value, 3) for value in mean.tolist()] for mean in means]


sentences = {sentence: vectors_of(sentence) for sentence in sys.argv[4:]}
print(json.dumps({"stride": stride, "layers": layers, "sentences": sentences}, ensure_ascii=False))
