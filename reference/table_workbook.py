"""Writes the tests' workbook with openpyxl, which shares nothing with our reader."""

from pathlib import Path

from openpyxl import Workbook

TARGET = Path(__file__).parent.parent / "crates/pso-text/tests/data/table.xlsx"
ROWS: list[list[str | float | None]] = [
    ["Function", "PSO", None, "DE", None],
    [None, "Mean", "Std", "Mean", "Std"],
    ["F1", 0.00123, 0.000449, 5.5, 0.25],
    ["F2", 310.04, 12.5, "N/A", "N/A"],
]
FORMATS = {"B4": "0.0E+00", "C4": "0E+00", "B5": "0.0"}


def main() -> None:
    workbook = Workbook()
    sheet = workbook.create_sheet("Results", 0)
    sheet.append([])
    for row in ROWS:
        sheet.append(row)
    for cells in ["A2:A3", "B2:C2", "D2:E2"]:
        sheet.merge_cells(cells)
    for cell, code in FORMATS.items():
        sheet[cell].number_format = code
    workbook.save(TARGET)


if __name__ == "__main__":
    main()
