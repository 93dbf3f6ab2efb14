"""The grounded output of a defeasible program, beside clingo grounding the same rules."""

import re
from pathlib import Path

from measure import CLINGO_GROUND, Table, workload


def for_clingo(defeasible: Path) -> Path:
    """The same rules as a normal program: no labels and no priorities, and `~p` as a predicate of its own."""
    path = defeasible.with_suffix(".clingo.lp")
    with defeasible.open() as lines, path.open("w") as file:
        for line in lines:
            if not re.fullmatch(r"\w+ < \w+\.\n", line):
                file.write(re.sub(r"-<|<-", ":-", re.sub(r"^\w+: ", "", line)).replace("~", "no_"))
    return path


def main() -> None:
    table = Table(__doc__)
    for stated in (100_000, 200_000, 400_000):
        size = table.size(stated)
        program = workload("defaults", size)
        peer = [*CLINGO_GROUND, for_clingo(program)]
        table.row(f"resolve, defaults {size}", ["resolve", program], peer, "directly and indirectly consistent")
        table.row(f"resolve --format json, defaults {size}", ["resolve", program, "--format", "json"], peer, '"bird(b0)"')


if __name__ == "__main__":
    main()
