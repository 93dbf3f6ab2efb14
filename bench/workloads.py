"""Generators of the programs on which the speed targets are stated. Run: workloads.py FAMILY SIZE [SEED]."""

import itertools
import random
import sys
from collections.abc import Callable


def chain(size: int, _: random.Random) -> list[str]:
    """`reach(size)` has one derivation, `size` steps deep."""
    rules = ["reach(0).", f"broken({size + 5}).", "blocked(X) :- broken(X)."]
    step = "reach(Y) :- reach(X), edge(X,Y), not blocked(Y)."
    return [f"edge({node - 1},{node})." for node in range(1, size + 1)] + rules + [step]


def diamond(size: int, _: random.Random) -> list[str]:
    """`top(size)` has a proof tree with 2 to the `size` leaves."""
    blockers = {"left": "cut", "right": "torn"}
    sides = [f"{side}(I) :- top(I), level(I), not {blocker}(I)." for side, blocker in blockers.items()]
    return ["top(0).", f"level(0..{size - 1}).", *sides, "top(I+1) :- left(I), right(I)."]


def colouring(size: int, chance: random.Random, clique: int = 0) -> list[str]:
    """Three-colours a sparse graph whose edges join nodes that differ modulo 3, and a clique of the given size."""
    nodes = range(1, size + 1)
    planted = set(itertools.combinations(sorted(chance.sample(nodes, clique)), 2))
    edges: set[tuple[int, int]] = set()
    while 2 * len(edges) < 3 * size:
        low, high = chance.choice(nodes), chance.choice(nodes)
        if low < high and (high - low) % 3:
            edges.add((low, high))
    facts = [f"node({node})." for node in nodes] + [f"edge({low},{high})." for low, high in sorted(edges | planted)]
    return [*facts, "colour(r;g;b).", "1 { col(X,C) : colour(C) } 1 :- node(X).", ":- edge(X,Y), col(X,C), col(Y,C)."]


def clash(size: int, chance: random.Random) -> list[str]:
    """A colouring that a clique of four makes impossible."""
    return colouring(size, chance, clique=4)


def odd(size: int, chance: random.Random) -> list[str]:
    """Ground rules, with one odd loop over p, q and r among them."""
    lines = ["a(0).", "trigger."]
    for head in range(1, size - 4):
        lines.append(f"a({head}) :- a({chance.randrange(head)}), not b({chance.randrange(head)}).")
    for atom, body in {"p": "not q, trigger", "q": "not r", "r": "not p"}.items():
        lines.insert(chance.randrange(len(lines)), f"{atom} :- {body}.")
    return lines


def game(size: int, chance: random.Random) -> list[str]:
    """Won, lost and drawn positions in a random game with three moves a position."""
    ends = chance.choices(range(size), k=6 * size)
    return [f"move({a},{b})." for a, b in zip(ends[::2], ends[1::2])] + ["win(X) :- move(X,Y), not win(Y)."]


def defaults(size: int, chance: random.Random) -> list[str]:
    """A defeasible program on birds, of which half are penguins and a fifth have jetpacks."""
    rules = ["flies(X) -< bird(X)", "~flies(X) -< penguin(X)", "flies(X) -< jetpack(X)"]
    lines = [f"r{number}: {rule}." for number, rule in enumerate(rules, 1)]
    lines += ["bird(X) <- penguin(X).", "r1 < r2.", "r2 < r3."]
    for bird in range(size):
        kinds = ["penguin" if chance.random() < 0.5 else "bird"] + ["jetpack"] * (chance.random() < 0.2)
        lines += [f"{kind}(b{bird})." for kind in kinds]
    return lines


FAMILIES: dict[str, Callable[[int, random.Random], list[str]]] = {
    family.__name__: family for family in (chain, diamond, colouring, clash, odd, game, defaults)
}


def generate(family: str, size: int, seed: int = 1) -> str:
    return "\n".join(FAMILIES[family](size, random.Random(seed))) + "\n"


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4) or sys.argv[1] not in FAMILIES:
        sys.exit(f"{__doc__} Families: {', '.join(FAMILIES)}.")
    sys.stdout.write(generate(sys.argv[1], *map(int, sys.argv[2:])))
