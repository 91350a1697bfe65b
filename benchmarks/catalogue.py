"""Indexing a catalogue of each size and format, and browsing the last one.

    python -m benchmarks.catalogue --data DIR [--sizes 25000 100000] [--formats mrc xml csv xlsx]

The records are made up of the words of DIR/search/hr-news. Needs psutil.
"""

import argparse
import csv
import random
import re
import shutil
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import openpyxl
import pymarc

from benchmarks.harness import TVORBA, folder_megabytes, measure, print_table, read_rows
from tvorba.index import open_index

# Each column, with its MARC 21 field and subfield.
COLUMNS = {
    "id": "001",
    "ISBN": "020a",
    "Autor": "100a",
    "Naslov": "245a",
    "Nakladnik": "264b",
    "Godina izdanja": "264c",
    "Sažetak": "520a",
    "Predmet": "650a",
    "Signatura": "852j",
    "URL": "856u",
}


def records(corpus: Path, count: int) -> Iterator[list[str]]:
    text = " ".join(row["text"] for row in read_rows(corpus))
    words, chance = re.findall(r"[^\W\d_]+", text), random.Random(0)
    names = sorted({word for word in words if word.istitle() and len(word) > 3})
    subjects = sorted({word for word in words if word.islower() and len(word) > 7})[::5]

    def run(length: int) -> str:
        start = chance.randrange(len(words) - length)
        return " ".join(words[start : start + length]).capitalize()

    for number in range(count):
        yield [
            f"r{number}",
            f"978-953-{number // 1000:03}-{number % 1000:03}-{number % 10}",
            f"{chance.choice(names)}, {chance.choice(names[::400])}",
            run(chance.randint(2, 8)),
            chance.choice(names[::20]),
            str(chance.randint(1850, 2024)),
            run(30),
            chance.choice(subjects),
            f"II-{number}",
            f"https://example.org/{number}",
        ]


def marc(row: list[str]) -> pymarc.Record:
    record = pymarc.Record(force_utf8=True)
    record.add_field(pymarc.Field("001", data=row[0]))
    for place, value in list(zip(COLUMNS.values(), row, strict=True))[1:]:
        subfields = [pymarc.Subfield(place[3], value)]
        record.add_field(pymarc.Field(place[:3], pymarc.Indicators(" ", " "), subfields))
    return record


def write_catalogue(path: Path, rows: Iterator[list[str]]) -> None:
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([COLUMNS, *rows])
    elif path.suffix == ".xlsx":
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in (list(COLUMNS), *rows):
            sheet.append(row)
        book.save(path)
    else:
        writer = (pymarc.XMLWriter if path.suffix == ".xml" else pymarc.MARCWriter)(path.open("wb"))
        for row in rows:
            writer.write(marc(row))
        writer.close()


def browse(folder: Path) -> list[dict[str, object]]:
    with open_index(folder) as index:
        search = partial(index.search, facets=True)
        tasks = {
            "all works, with facets": partial(search, ""),
            "all works by title": partial(search, "", sort="title"),
            "a range of years": partial(search, "", filters={"year": "[1900 TO 1918]"}),
            "grad, by author": partial(search, "grad", sort="author"),
            "an ISBN": partial(search, "9789530010011"),
            "all authors": partial(index.facet, "author"),
            "suggestions for pr": partial(index.complete, "pr"),
            "concordance of grad": partial(index.concordance, "grad"),
        }
        rows: list[dict[str, object]] = []
        for name, task in tasks.items():
            rows.append({"Task": name})
            for turn in ("First", "Again"):
                wall, cpu = time.perf_counter(), time.process_time()
                task()
                rows[-1][f"{turn}, ms"] = (time.perf_counter() - wall) * 1000
                rows[-1][f"{turn}, CPU ms"] = (time.process_time() - cpu) * 1000
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--sizes", type=int, nargs="+", default=[25_000, 100_000])
    parser.add_argument("--formats", nargs="+", default=["mrc", "xml", "csv", "xlsx"])
    parser.add_argument("--jobs", type=int, default=2)
    asked = parser.parse_args()
    rows: list[dict[str, object]] = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "index")
        for format in asked.formats:
            for size in asked.sizes:
                shutil.rmtree(folder, ignore_errors=True)
                path = Path(scratch, f"catalogue.{format}")
                write_catalogue(path, records(asked.data / "search/hr-news/corpus.jsonl", size))
                cost = measure(TVORBA, "index", path, "-i", folder, "-l", "hr", "-j", asked.jobs)
                rows.append(
                    {"Format": format, "Result": cost.output.rpartition(": ")[2].strip()}
                    | {"File, MB": path.stat().st_size / 2**20, "Seconds": cost.seconds}
                    | {"CPU seconds": cost.cpu_seconds, "Memory, MB": cost.megabytes}
                    | {"Index, MB": folder_megabytes(folder)}
                )
        print_table(rows)
        print_table(browse(folder))


if __name__ == "__main__":
    main()
