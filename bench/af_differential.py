"""Compares `arguendo af` with python-argumentation and formal-argumentation on small random frameworks.

Needs `pip install python-argumentation formal-argumentation`. Run: af_differential.py [FRAMEWORKS].
"""

import importlib
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

import measure

Extensions = set[frozenset[str]]
# A peer, a semantics, and the extensions that the peer finds.
Opinion = tuple[str, str, Extensions]

PY_ARG = {
    "GR": "get_grounded_extension",
    "AD": "get_admissible_sets",
    "CO": "get_complete_extensions",
    "PR": "get_preferred_extensions",
    "ST": "get_stable_extensions",
    "SST": "get_semistable_extensions",
    "ID": "get_ideal_extension",
    "NA": "get_naive_extensions",
}
FORMAL = {
    "GR": "grounded_extension",
    "CO": "complete_extensions",
    "PR": "preferred_extensions",
    "ST": "stable_extensions",
    "SST": "semi_stable_extensions",
    "STG": "stage_extensions",
    "ID": "ideal_extension",
    "NA": "naive_extensions",
    "CF2": "cf2_extensions",
    "STG2": "stage2_extensions",
}
ON_ABA = ["GR", "CO", "PR", "ST"]


def load(module: str, name: str) -> Any:
    return getattr(importlib.import_module(module), name)


def named(extensions: Iterable[Iterable[object]]) -> Extensions:
    return {frozenset(map(str, extension)) for extension in extensions}


def abstract_case(rng: random.Random) -> tuple[list[str], Iterator[Opinion]]:
    names = [str(number) for number in range(1, rng.randint(1, 8) + 1)]
    density = rng.uniform(0.1, 0.4)
    attacks = [(a, b) for a in names for b in names if rng.random() < (density / 4 if a == b else density)]

    def opinions() -> Iterator[Opinion]:
        classes = "py_arg.abstract_argumentation_classes"
        arguments = {name: load(f"{classes}.argument", "Argument")(name) for name in names}
        defeats = [load(f"{classes}.defeat", "Defeat")(arguments[a], arguments[b]) for a, b in attacks]
        build = load(f"{classes}.abstract_argumentation_framework", "AbstractArgumentationFramework")
        framework = build("", list(arguments.values()), defeats)
        for code, function in PY_ARG.items():
            found = load(f"py_arg.algorithms.semantics.{function}", "apply" if code == "NA" else function)(framework)
            yield "python-argumentation", code, named([found] if code == "GR" else found)
        framework = load("argumentation.core.dung", "ArgumentationFramework")(frozenset(names), frozenset(attacks))
        for code, function in FORMAL.items():
            found = load("argumentation.core.dung", function)(framework)
            yield "formal-argumentation", code, named([found] if code in ("GR", "ID") else found)

    return [f"p af {len(names)}", *(f"{a} {b}" for a, b in attacks)], opinions()


def aba_case(rng: random.Random) -> tuple[list[str], Iterator[Opinion]]:
    names = [str(number) for number in range(1, rng.randint(4, 9) + 1)]
    split = rng.randint(2, min(5, len(names) - 1))
    contraries = {assumption: rng.choice(names) for assumption in names[:split]}
    rules = [(head, rng.sample(names, rng.randint(1, 2))) for head in names[split:] for _ in range(rng.randint(1, 2))]

    def opinions() -> Iterator[Opinion]:
        aba = importlib.import_module("argumentation.structured.aba.aba")
        atom = load(aba.Literal.__module__, "GroundAtom")
        literal = {name: aba.Literal(atom(name)) for name in names}
        strict = frozenset(aba.Rule(tuple(map(literal.get, body)), literal[head], "strict") for head, body in rules)
        contrary = {literal[assumption]: literal[sentence] for assumption, sentence in contraries.items()}
        framework = aba.ABAFramework(frozenset(literal.values()), strict, frozenset(contrary), contrary)
        for code in ON_ABA:
            found = getattr(aba, FORMAL[code])(framework)
            yield "formal-argumentation on ABA", code, named([found] if code == "GR" else found)

    lines = [f"p aba {len(names)}", *(f"a {a}\nc {a} {contrary}" for a, contrary in contraries.items())]
    return lines + [f"r {head} {' '.join(body)}" for head, body in rules], opinions()


def our_extensions(code: str, text: str) -> Extensions:
    command = [measure.ARGUENDO, "af", "-p", f"EE-{code}", "-f", "-"]
    output = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout
    return named(line.split()[1:] for line in output.splitlines())


def main() -> None:
    rng = random.Random(1)
    runs: Counter[tuple[str, str]] = Counter()
    differences: Counter[tuple[str, str]] = Counter()
    for _ in range(int(sys.argv[1]) if len(sys.argv) > 1 else 300):
        for lines, opinions in (abstract_case(rng), aba_case(rng)):
            text = "\n".join(lines)
            ours: dict[str, Extensions] = {}
            for peer, code, theirs in opinions:
                if code not in ours:
                    ours[code] = our_extensions(code, text)
                runs[peer, code] += 1
                differences[peer, code] += ours[code] != theirs
                if ours[code] != theirs and differences[peer, code] == 1:
                    print(f"{code} of {text!r}:\n  arguendo: {ours[code]}\n  {peer}: {theirs}")
    print("| Peer | Semantics | Frameworks | Differences |\n|---|---|--:|--:|")
    for (peer, code), count in runs.items():
        print(f"| {peer} | {code} | {count} | {differences[peer, code]} |")
    sys.exit(differences.total() > 0)


if __name__ == "__main__":
    main()
