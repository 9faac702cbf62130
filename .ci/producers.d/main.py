"""Check that no file from a real producer is read as another graph in silence.

pandas, networkx, igraph, SciPy, NumPy, openpyxl and Graphviz write seeded random
graphs under their ordinary settings. arbor must read the same graph from each file,
or print a note or an error that names the cause. A message counts only if

- it names a flag that states a fact about the file, and that flag then gives the
  graph; or
- no flag can help, and it matches what the producer gives as the cause.

A file that needs advice is worse off than one that is read rightly at once. So outcomes.tsv
records the outcome of each file under the default seed, and a worse one is a failure.

Random programs in the DOT language, and the DOT that arbor writes, must also mean to
arbor what they mean to gvpr.
"""

import argparse
import importlib
import json
import math
import random
import re
import shlex
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import dot_programs
import graphs
import ratchet
from graphs import Arc, Graph, Written
from ratchet import ASKED, EXPLAINED, NOTED, SAME

for module in ["by_arrays", "by_igraph", "by_laboratories", "by_networkx", "by_tables"]:
    importlib.import_module(module)  # which adds its producers

# A file, and one of the outcomes that pass; or else the fault.
Outcome = tuple[Path, str]
PASSES = list(ratchet.LETTERS)
SEED, GRAPHS = 1, 15


def read(arbor: str, path: Path, flags: Sequence[str]) -> tuple[Graph | None, str]:
    """Returns the graph, unless arbor refuses the file, and the messages."""
    done = subprocess.run([arbor, "convert", path, "--to", "json", *flags], capture_output=True, check=False, timeout=60)
    messages = done.stderr.decode().replace(str(path), "FILE")
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{path} {flags}: exit code {done.returncode}: {messages}")
    if done.returncode:
        return None, messages
    data = json.loads(done.stdout)
    arcs = [(str(e["source"]), str(e["target"]), e.get("weight", 1)) for e in data["edges"]]
    return Graph([str(node["id"]) for node in data["nodes"]], arcs, data["directed"]), messages


def usable_arcs(g: Graph) -> Counter[Arc]:
    return Counter((s, t, float(w)) for s, t, w in g.each_way() if s != t and float(w) != math.inf)


def difference(got: Graph | None, want: Graph) -> str:
    if got is None:
        return "refused"
    if sorted(got.names) != sorted(want.names):
        return f"has the vertices {got.names}, not {want.names}"
    extra, missing = usable_arcs(got) - usable_arcs(want), usable_arcs(want) - usable_arcs(got)
    return f"has {list(extra)[:3]} and lacks {list(missing)[:3]}" if extra or missing else ""


def is_named(fact: str, messages: str) -> bool:
    """A message may leave the value to the user, but must not give another."""
    flag, value = [*shlex.split(fact), ""][:2]
    any_value = r"yes|no|nan|matrix|profiles|csv|tsv|edgelist|\d"
    return re.search(rf"{flag}(?![-\w])(?: '?{re.escape(value)}|(?! (?:{any_value})))", messages) is not None


def judge(arbor: str, path: Path, written: Written) -> str:
    flags, unused, outcome = list(written.given), list(written.facts), SAME
    while True:
        got, messages = read(arbor, path, flags)
        fault = difference(got, written.graph)
        if not fault:
            return outcome
        outcome = ASKED if got is None and outcome != NOTED else NOTED
        if written.cause and re.search(written.cause, messages):
            return EXPLAINED
        named = [fact for fact in unused if is_named(fact, messages)]
        if not named:
            return f"with the flags {flags}: {fault}; arbor says {messages.strip() or 'nothing'}"
        unused.remove(named[0])
        flags += shlex.split(named[0])


def check_producers(arbor: str, folder: Path, seed: int, count: int, only: str) -> Iterator[Outcome]:
    for number in range(count):
        kind_of_names = list(graphs.NAMES)[number % len(graphs.NAMES)]
        g = graphs.draw(random.Random(f"{seed} graph {number}"), kind_of_names)
        for file, write in graphs.producers.all.items():
            if only in file:
                path = folder / f"{number}-{file}"
                yield path, judge(arbor, path, write(g, path))


def check_dot_programs(arbor: str, folder: Path, seed: int, count: int) -> Iterator[Outcome]:
    for number in range(count):
        path, text = folder / f"{number}-program.dot", dot_programs.draw(random.Random(f"{seed} program {number}"))
        path.write_text(text, encoding="utf-8")
        has_strict_keys = "strict" in text.lower() and "key=" in text
        yield path, judge(arbor, path, Written(dot_programs.read_with_gvpr(path), cause="another key" * has_strict_keys))


def check_dot_writer(arbor: str, folder: Path) -> Outcome:
    # Graphviz replaces a name that starts with a percent sign.
    names = [name for name in graphs.AWKWARD if name[0] != "%"] + ["\\", "\\\\", "\\\\\\", '\\"', '\\\\"', "\\N", "<\\"]
    arcs = [(names[0], name, w) for w, name in enumerate(names[1:])]
    source, path = folder / "names.json", folder / "written.dot"
    source.write_text(json.dumps({"directed": True, "edges": [{"source": s, "target": t, "weight": w} for s, t, w in arcs]}))
    subprocess.run([arbor, "convert", source, "-o", path], check=True)
    g = Graph(names, list(arcs))
    return path, difference(dot_programs.read_with_gvpr(path), g) or judge(arbor, path, Written(g))


def main() -> int:
    parser = argparse.ArgumentParser(".ci/producers", description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("arbor", help="the command to check")
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--graphs", type=int, default=GRAPHS, help="for each producer; there are 30 times as many DOT programs")
    parser.add_argument("--only", default="", help="check the files whose names have this text")
    parser.add_argument("--keep", type=Path, help="write the files into this folder, and leave them")
    parser.add_argument("--record", action="store_true", help="if all pass, make their outcomes the ones to keep up")
    args = parser.parse_args()
    is_recorded = args.seed == SEED and args.graphs <= GRAPHS
    if args.record and (args.seed, args.graphs, args.only) != (SEED, GRAPHS, ""):
        parser.error("--record goes with none of --seed, --graphs and --only")
    warnings.simplefilter("ignore")  # producers warn of their own limits
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        outcomes = list(check_producers(args.arbor, folder, args.seed, args.graphs, args.only))
        if args.record and all(verdict in PASSES for _, verdict in outcomes):
            ratchet.save({path.name: verdict for path, verdict in outcomes})
        elif is_recorded and not args.record:
            recorded = ratchet.load()
            outcomes = [(path, ratchet.compare(verdict, recorded.get(path.name))) for path, verdict in outcomes]
        if args.only in "program.dot":
            outcomes += [*check_dot_programs(args.arbor, folder, args.seed, 30 * args.graphs), check_dot_writer(args.arbor, folder)]
    failed = [f"{path.name}: {verdict}" for path, verdict in outcomes if verdict not in PASSES]
    tally = Counter(verdict for _, verdict in outcomes)
    print(*failed, "; ".join(f"{verdict}: {tally[verdict]}" for verdict in PASSES), sep="\n")
    print(f"{len(outcomes) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed or not outcomes else 0


if __name__ == "__main__":
    sys.exit(main())
