"""The three-valued and transferred semantics, beside clingo."""

from measure import CLINGO, CLINGO_GROUND, Table, workload


def main() -> None:
    table = Table(__doc__)
    size = table.size(100_000)
    game, odd, chain = (workload(family, size) for family in ("game", "odd", "chain"))
    table.row(
        f"`solve -s well-founded`, game {size}, against grounding",
        ["solve", "-s", "well-founded", game],
        [*CLINGO_GROUND, game],
        expect="true:",
    )
    table.row(f"`solve`, chain {size}", ["solve", chain], [*CLINGO, chain], expect="Answer set 1")
    table.row(f"`solve -s regular`, odd {size}", ["solve", "-s", "regular", odd], [*CLINGO, odd], expect="model 1")
    table.row(f"`solve --via cf2`, odd {size}", ["solve", "--via", "cf2", odd], [*CLINGO, odd], expect="model 1")


if __name__ == "__main__":
    main()
