"""`justified` against clingo's grounding: the plain pairs on large programs, and all ten classes on two families."""

from pathlib import Path

from measure import CLINGO_GROUND, SCRATCH, Table, workload

P3 = "p{0} :- not q{0}. q{0} :- not r{0}. r{0} :- not s{0}. s{0} :- not p{0}. -p{0}.\n"


def copies(count: int) -> Path:
    """Independent copies of the program P3 of Schweimeier and Schroeder."""
    path = Path(SCRATCH.name) / f"p3-{count}.lp"
    path.write_text("".join(P3.format(number) for number in range(count)))
    return path


def main() -> None:
    table = Table(__doc__)
    size = table.size(100_000)
    for family in ("chain", "game"):
        path = workload(family, size)
        peer = [*CLINGO_GROUND, str(path)]
        for pair in ("u/a", "u/u", "a/u"):
            table.row(f"{pair}, {family} {size}", ["justified", "-s", pair, path], peer, "justifies")
        table.row(f"u/a as JSON, {family} {size}", ["justified", "--format", "json", path], peer, '"justified":["')
    depth, count = table.size(1_000), table.size(10_000)
    for case, path, expected in [
        (f"diamond {depth}", workload("diamond", depth), "ten classes agree"),
        (f"{count} copies of P3", copies(count), "ten classes give 3 different results"),
    ]:
        table.row(f"--all, {case}", ["justified", "--all", path], [*CLINGO_GROUND, path], expected)


if __name__ == "__main__":
    main()
