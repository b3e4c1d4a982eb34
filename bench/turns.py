"""A Python peer's side of src/turns.ts."""

import sys
from collections.abc import Callable
from pathlib import Path


def take_orders(path: str, output: str, parse: Callable[[list[str]], list], conllu: Callable[[list], str]) -> None:
    texts = Path(path).read_text(encoding="utf-8").strip().split("\n")
    parse([texts[0][:100]])
    print("ready", flush=True)
    for order in sys.stdin:
        if order.strip() == "write":
            Path(output).write_text(conllu(parse(texts)), encoding="utf-8")
        else:
            turn, turns = map(int, order.split())
            parse(texts[turn::turns])
        print("done", flush=True)
