"""A diagnosis, beside clingo's time to say UNSATISFIABLE."""

import itertools
import json
import re
import sys

from measure import CLINGO, Table, workload

table = Table(__doc__)

size = table.size(100_000)
file = workload("odd", size)
cost = table.row(f"`diagnose`, odd {size}", ["diagnose", file], [*CLINGO, file], "odd loop", status=1)
if sorted(re.findall(r"^  (\w+) +needs", cost.output, re.MULTILINE)) != ["p", "q", "r"]:
    sys.exit(f"odd: the loop is not p, q and r:\n{cost.output}")

size = table.size(10_000)
file = workload("clash", size)
cost = table.row(
    f"`diagnose`, clash {size}", ["diagnose", file, "--format", "json"], [*CLINGO, file], "edge(", status=1
)
[conflict] = json.loads(cost.output)["conflicts"]
edges = {
    tuple(map(int, re.findall(r"\d+", fact["atom"]))) for fact in conflict["facts"] if fact["atom"].startswith("edge")
}
nodes = sorted({node for edge in edges for node in edge})
if len(nodes) != 4 or edges != set(itertools.combinations(nodes, 2)):
    sys.exit(f"clash: {sorted(edges)} is no clique of four")
