"""The first verified repair, against clingo's time to say UNSATISFIABLE. Targets: 5 times the time, 3 times the memory."""

from measure import CLINGO, Table, workload


def main() -> None:
    table = Table(__doc__)
    for family, stated, expect in ("odd", 100_000, "Becomes true"), ("clash", 10_000, "Remove the fact edge("):
        size = table.size(stated)
        program = workload(family, size)
        table.row(f"repair -n 1, {family} {size}", ["repair", "-n", "1", program], [*CLINGO, program], expect)


if __name__ == "__main__":
    main()
