"""What pandas, openpyxl and XlsxWriter write."""

import datetime as dt
from collections.abc import Callable
from pathlib import Path

import by_arrays
import by_networkx
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
from graphs import Graph, Written, producers

# Each takes a frame, a path, and whether to write the index and the header.
Save = Callable[[pd.DataFrame, Path, bool, bool], None]
SAVERS: dict[str, Save] = {
    "csv": lambda frame, path, index, header: frame.to_csv(path, index=index, header=header),
    "tsv": lambda frame, path, index, header: frame.to_csv(path, index=index, header=header, sep="\t"),
    "de.csv": lambda frame, path, index, header: frame.to_csv(path, index=index, header=header, sep=";", decimal=","),
    "openpyxl.xlsx": lambda frame, path, index, header: frame.to_excel(path, index=index, header=header, engine="openpyxl"),
    "xlsxwriter.xlsx": lambda frame, path, index, header: frame.to_excel(path, index=index, header=header, engine="xlsxwriter"),
}


def rows(g: Graph) -> list[tuple[str | int, str | int, float]]:
    return [(g.key(s), g.key(t), w) for s, t, w in g.arcs]


def labelled(g: Graph, absent: float) -> pd.DataFrame:
    labels = [g.key(name) for name in g.names]
    return pd.DataFrame(by_arrays.dense(g, absent), index=labels, columns=labels)


def add_frames(extension: str, save: Save) -> None:
    def written(g: Graph, *facts: str) -> Written:
        # A name that starts with = becomes a formula, which has no value until it is computed.
        formula = extension.endswith("xlsx") and g.has("=")
        return Written(g, facts=[*facts, "--decimal ," if extension == "de.csv" else "--decimal ."], cause="formula" * formula)

    @producers.add(f"pandas-arcs.{extension}")
    def with_index(g: Graph, path: Path) -> Written:
        graph = by_networkx.convert(g)
        save(nx.to_pandas_edgelist(graph), path, True, True)
        return written(by_networkx.as_iterated(graph, g))

    @producers.add(f"pandas-dated-arcs.{extension}")
    def with_dates(g: Graph, path: Path) -> Written:
        frame = pd.DataFrame(rows(g), columns=["from", "to", "km"])
        frame.insert(2, "seen", pd.date_range("2024-01-01", periods=len(frame)))
        save(frame, path, False, True)
        return written(g.as_listed())

    @producers.add(f"pandas-unnamed-arcs.{extension}")
    def default_columns(g: Graph, path: Path) -> Written:
        save(pd.DataFrame(rows(g)), path, False, True)
        return written(g.as_listed(), "--header yes", "--format csv")

    @producers.add(f"pandas-unnamed-indexed-arcs.{extension}")
    def default_columns_and_index(g: Graph, path: Path) -> Written:
        save(pd.DataFrame(rows(g)), path, True, True)
        return written(g.as_listed(), "--header yes", "--source 2 --target 3 --weight 4")

    @producers.add(f"pandas-bare-arcs.{extension}")
    def without_header(g: Graph, path: Path) -> Written:
        save(pd.DataFrame(rows(g)), path, False, False)
        return written(g.as_listed(), "--header no", "--format tsv" if extension == "tsv" else "--format csv")

    @producers.add(f"pandas-matrix.{extension}")
    def matrix_with_gaps(g: Graph, path: Path) -> Written:
        save(labelled(g, np.nan), path, True, True)
        return written(g, "--format matrix")

    @producers.add(f"pandas-adjacency.{extension}")
    def matrix_with_zeros(g: Graph, path: Path) -> Written:
        save(nx.to_pandas_adjacency(by_networkx.convert(g)), path, True, True)
        return written(g.without_zeros(), "--format matrix", "--no-arc 0")

    @producers.add(f"pandas-matrix-without-index.{extension}")
    def matrix_with_header(g: Graph, path: Path) -> Written:
        save(labelled(g, np.nan), path, False, True)
        return written(g, "--format matrix", "--header yes")

    @producers.add(f"pandas-bare-matrix.{extension}")
    def bare_matrix(g: Graph, path: Path) -> Written:
        save(labelled(g, np.nan), path, False, False)
        return written(g.numbered(), "--format matrix", "--header no")


for extension, save in SAVERS.items():
    add_frames(extension, save)


@producers.add("openpyxl-report.xlsx")
def report(g: Graph, path: Path) -> Written:
    """A table under a title, away from the corner, on the second sheet."""
    book = openpyxl.Workbook()
    book.active["A1"] = "See the next sheet."
    sheet = book.create_sheet("Links")
    sheet["B2"] = "Links by cost"
    table = [("Source", "Target", "Cost", "Day"), *[(*row, dt.date(2024, 1, 2)) for row in rows(g)]]
    for r, row in enumerate(table, 4):
        for c, value in enumerate(row, 2):
            cell = sheet.cell(r, c, value)
            if isinstance(value, str):
                cell.data_type = "s"  # never a formula
    book.save(path)
    return Written(g.as_listed(), facts=["--sheet Links"])


@producers.add("openpyxl-streamed.xlsx")
def streamed(g: Graph, path: Path) -> Written:
    """Dates are the only numbers, and so there are no weights."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["infector", "infectee", "onset"])
    for day, (source, target, _) in enumerate(rows(g)):
        sheet.append([source, target, dt.date(2024, 1, 1) + dt.timedelta(day)])
    book.save(path)
    return Written(g.as_listed().unweighted(), cause="formula" * g.has("="))
