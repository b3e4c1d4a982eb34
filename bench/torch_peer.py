"""Usage: torch_peer.py TEXTS ENCODER LAYERS. The first layers of a pretrained encoder alone, in PyTorch, as a peer."""

import sys

import torch
from transformers import AutoModel, AutoTokenizer
from turns import take_orders

BATCH = 16


def main(path: str, encoder: str, layers: int) -> None:
    torch.set_num_threads(1)
    tokenizer = AutoTokenizer.from_pretrained(encoder)
    model = AutoModel.from_pretrained(encoder, num_hidden_layers=layers, add_pooling_layer=False).eval()

    def encode(texts: list[str]) -> list:
        # Sentences of like length share a batch, so that little of it is padding.
        pieces = sorted(tokenizer(texts, truncation=True)["input_ids"], key=len)
        batches = [{"input_ids": pieces[first : first + BATCH]} for first in range(0, len(pieces), BATCH)]
        with torch.inference_mode():
            return [model(**tokenizer.pad(batch, return_tensors="pt")) for batch in batches]

    take_orders(path, "", encode, lambda _: "")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
