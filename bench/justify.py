"""Times the first LABAS justification beside clingo's solving of the same program."""

from measure import CLINGO, Table, workload


def main() -> None:
    table = Table(__doc__)
    chain, diamond = table.size(100_000), table.size(1_000)
    for family, size, literal in ("chain", chain, f"reach({chain})"), ("diamond", diamond, f"top({diamond})"):
        program = workload(family, size)
        question = ["why", literal, str(program), "--as", "labas"]
        case, peer = f"`why --as labas`, {family} {size}", [*CLINGO, str(program)]
        table.row(case, question, peer, "Positive LABAS justification")
        table.row(f"{case}, JSON", [*question, "--format", "json"], peer, '"form":"labas","cut":false')


if __name__ == "__main__":
    main()
