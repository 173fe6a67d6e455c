"""Lets `entail crosscheck` question the PyPI package db-fds.

Without a flag, a goal is decided by the package's closure of the premises as given.
With `--cover`, the premises first go through its `minimal_cover`.
"""

import argparse
import json
import sys
from typing import TypedDict

from db_fds.fdfuncs import FunctionalDependency, Symbol, compute_closure, minimal_cover


class Atom(TypedDict):
    kind: str
    left: list[str]
    right: list[str]


def symbols(names: list[str]) -> set[Symbol]:
    return {Symbol(name) for name in names}


def verdict(premises: list[Atom], goal: Atom, cover: bool) -> str:
    if any(atom["kind"] != "fd" for atom in [*premises, goal]):
        return "unsupported"
    fds = {FunctionalDependency(symbols(fd["left"]), symbols(fd["right"])) for fd in premises}
    closure = compute_closure(symbols(goal["left"]), minimal_cover(fds) if cover else fds)
    return "implied" if symbols(goal["right"]) <= closure else "not-implied"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cover", action="store_true", help="minimise the premises first")
    cover = parser.parse_args().cover
    for line in sys.stdin.buffer:
        problem = json.loads(line)
        answer = verdict(problem["premises"], problem["goal"], cover)
        print(json.dumps({"id": problem["id"], "verdict": answer}), flush=True)


if __name__ == "__main__":
    main()
