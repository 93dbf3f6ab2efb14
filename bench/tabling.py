"""Checks the well-founded model of the game workload against SWI-Prolog's tabling."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from measure import ARGUENDO, SCRATCH
from workloads import generate

# An answer without delayed goals is true, and any other is undefined.
TABLED = """
:- table win/1.
% won
win(X) :- move(X,Y), tnot(win(Y)).
value(true, true) :- !.
value(_, undefined).
main :- forall((call_delays(win(X), Delays), value(Delays, Value)), format("~w win(~w)~n", [Value, X])).
"""
VALUES = ("true", "undefined")

Model = dict[str, set[str]]


def output(command: list[str], text: str = "") -> str:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def ours(program: str) -> Model:
    [model] = json.loads(output([ARGUENDO, "solve", "-s", "well-founded", "--format", "json", "-"], program))["models"]
    return {value: {atom for atom in model[value] if atom.startswith("win(")} for value in VALUES}


def tabled(moves: list[str], won: set[str]) -> Model:
    """SWI-Prolog's answers, given positions that it has already found to be won."""
    path = Path(SCRATCH.name) / "game.pl"
    facts = "".join(f"{atom}.\n" for atom in sorted(won))
    path.write_text("\n".join(moves) + TABLED.replace("% won\n", facts))
    answers = [line.split() for line in output(["swipl", "-q", "-g", "main", "-t", "halt", str(path)]).splitlines()]
    return {value: {atom for found, atom in answers if found == value} for value in VALUES}


def settled(program: str) -> tuple[Model, int]:
    """SWI-Prolog 9.0 can leave an answer conditional although its delayed goals are decided, depending on the order
    of the calls. So its true answers go back in as facts, which changes no model, until no more are found."""
    moves = [line for line in program.splitlines() if line.startswith("move(")]
    model, rounds = tabled(moves, set()), 1
    while (again := tabled(moves, model["true"])) != model:
        model, rounds = again, rounds + 1
    return model, rounds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1000, help="positions of the game")
    parser.add_argument("--seeds", type=int, default=5, help="how many games")
    options = parser.parse_args()
    for seed in range(1, options.seeds + 1):
        program = generate("game", options.size, seed)
        found, (expected, rounds) = ours(program), settled(program)
        if found != expected:
            differences = {value: sorted(found[value] ^ expected[value])[:10] for value in VALUES}
            sys.exit(f"game {options.size}, seed {seed}: the models differ on {differences}")
        counts = f"{len(found['true'])} won and {len(found['undefined'])} drawn"
        print(f"game {options.size}, seed {seed}: both find {counts}; rounds of SWI-Prolog: {rounds}")


if __name__ == "__main__":
    main()
