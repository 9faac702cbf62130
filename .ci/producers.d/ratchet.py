"""The outcome of each file, which may get better and never worse."""

from collections.abc import Mapping
from pathlib import Path

SAME = "the same graph"
ASKED = "refused, and the same after advice"
NOTED = "misread with a note, and the same after advice"
EXPLAINED = "explained"
# The outcomes that pass, the best first, each with its letter in the record.
LETTERS = {SAME: "s", ASKED: "a", NOTED: "n", EXPLAINED: "x"}

RECORD = Path(__file__).with_name("outcomes.tsv")
HEADING = "# A letter for each graph: " + "; ".join(f"{letter}, {outcome}" for outcome, letter in LETTERS.items())


def load() -> dict[str, str]:
    """Returns the recorded outcome of each file, by a name such as 3-pandas-arcs.csv."""
    outcomes = {letter: outcome for outcome, letter in LETTERS.items()}
    rows = (line.split("\t") for line in RECORD.read_text().splitlines()[1:])
    return {f"{number}-{producer}": outcomes[letter] for producer, letters in rows for number, letter in enumerate(letters)}


def save(outcomes: Mapping[str, str]) -> None:
    """Records outcomes that pass, and come in the order of their graphs."""
    rows: dict[str, str] = {}
    for file, outcome in outcomes.items():
        producer = file.partition("-")[2]
        rows[producer] = rows.get(producer, "") + LETTERS[outcome]
    RECORD.write_text("\n".join([HEADING, *(f"{producer}\t{letters}" for producer, letters in sorted(rows.items()))]) + "\n")


def compare(outcome: str, recorded: str | None) -> str:
    """Returns the outcome, or else the fault that it is worse than the recorded one."""
    order = list(LETTERS)
    if outcome not in order:
        return outcome
    if recorded is None:
        return "its outcome is not recorded; run with --record"
    return outcome if order.index(outcome) <= order.index(recorded) else f'was "{recorded}", and is now "{outcome}"'
