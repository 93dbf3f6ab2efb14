"""Generators of frameworks in the ICCMA 2023 format. Run: af_workloads.py FAMILY SIZE [SEED]."""

import random
import sys
from collections.abc import Callable, Iterable, Iterator

Attack = tuple[int, int]
LAYER = 25
ISLAND = 250


def abstract(size: int, attacks: Iterable[Attack]) -> Iterator[str]:
    yield f"p af {size}\n"
    for attacker, target in attacks:
        yield f"{attacker} {target}\n"


def uniform(first: int, size: int, rng: random.Random) -> list[Attack]:
    arguments = range(first, first + size)
    drawn = {(rng.choice(arguments), rng.choice(arguments)) for _ in range(16 * size)}
    return sorted(attack for attack in drawn if attack[0] != attack[1])


def af_random(size: int, rng: random.Random) -> Iterator[str]:
    """Uniformly random, with about 16 attackers an argument."""
    return abstract(size, uniform(1, size, rng))


def af_islands(size: int, rng: random.Random) -> Iterator[str]:
    """Independent random frameworks of 250 arguments each."""
    firsts = range(1, size - ISLAND + 2, ISLAND)
    return abstract(size, (attack for first in firsts for attack in uniform(first, ISLAND, rng)))


def af_hubs(size: int, rng: random.Random) -> Iterator[str]:
    """Preferential attachment: each argument is joined to two earlier ones, 30% of the time in both directions."""
    attacks: set[Attack] = set()
    by_degree = [1]
    for newcomer in range(2, size + 1):
        for partner in (rng.choice(by_degree), rng.choice(by_degree)):
            directions = [(newcomer, partner), (partner, newcomer)]
            attacks.update(directions if rng.random() < 0.3 else [rng.choice(directions)])
            by_degree.extend((newcomer, partner))
    return abstract(size, sorted(attacks))


def af_layers(size: int, rng: random.Random) -> Iterator[str]:
    """Layers of 25 arguments with density 0.2. An argument has an attacker in an earlier layer 15% of the time."""
    attacks: list[Attack] = []
    for first in range(1, size + 1, LAYER):
        layer = range(first, min(first + LAYER, size + 1))
        for target in layer:
            attacks.extend((attacker, target) for attacker in layer if attacker != target and rng.random() < 0.2)
            if first > 1 and rng.random() < 0.15:
                attacks.append((rng.randrange(1, first), target))
    return abstract(size, sorted(attacks))


def af_acyclic(size: int, rng: random.Random) -> Iterator[str]:
    """Ten attacks on each argument from random earlier ones, so that the grounded extension decides them all."""
    return abstract(size, ((rng.randrange(1, target), target) for target in range(2, size + 1) for _ in range(10)))


def aba(size: int, rng: random.Random) -> Iterator[str]:
    """30% assumptions with random contraries. Every other sentence has 1 to 10 rules of 1 to 10 premises."""
    sentences = range(1, size + 1)
    assumed = 3 * size // 10
    yield f"p aba {size}\n"
    yield from (f"a {assumption}\n" for assumption in sentences[:assumed])
    yield from (f"c {assumption} {rng.choice(sentences)}\n" for assumption in sentences[:assumed])
    for head in sentences[assumed:]:
        for length in rng.choices(range(1, 11), k=rng.randint(1, 10)):
            yield f"r {head} {' '.join(str(premise) for premise in rng.sample(sentences, length))}\n"


FAMILIES: dict[str, Callable[[int, random.Random], Iterator[str]]] = {
    family.__name__: family for family in (af_random, af_islands, af_hubs, af_layers, af_acyclic, aba)
}

if __name__ == "__main__":
    if len(sys.argv) not in (3, 4) or sys.argv[1] not in FAMILIES:
        sys.exit(f"{__doc__} Families: {', '.join(FAMILIES)}.")
    name, stated_size, seed = [*sys.argv[1:], "1"][:3]
    sys.stdout.writelines(FAMILIES[name](int(stated_size), random.Random(int(seed))))
