"""Writes the workbooks of a JSON file with libraries that are not ours: openpyxl, xlwt and odfpy.

Each workbook is {path, rows, merges?, hidden?, more?}. A merge is [first row, last row, first column, last column], and
`hidden` lists rows; both count from 0. `more` has the rows of a second sheet. A cell is null, a text, a number, a truth
value, {formula}, {date}, {number, format, shown}, or {text, look}, where the look is red, struck or comment.
The covered cells of a merge keep their values, as in real files.
"""
import datetime
import json
import sys


def sheets_of(book):
    return [("Results", book["rows"])] + ([("More", book["more"])] if "more" in book else [])


def cells_of(rows):
    return [(r, c, cell) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell is not None]


def value_of(cell):
    if not isinstance(cell, dict):
        return cell
    return datetime.date.fromisoformat(cell["date"]) if "date" in cell else cell.get("number", cell.get("text"))


def write_xlsx(book):
    import openpyxl
    from openpyxl.worksheet.cell_range import CellRange

    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets_of(book):
        sheet = workbook.create_sheet(name)
        for r, c, cell in cells_of(rows):
            options = cell if isinstance(cell, dict) else {}
            written = sheet.cell(r + 1, c + 1, "=" + options["formula"] if "formula" in options else value_of(cell))
            written.number_format = options.get("format", written.number_format)
            if options.get("look") == "red":
                written.fill = openpyxl.styles.PatternFill("solid", fgColor="FFC7CE")
            if options.get("look") == "struck":
                written.font = openpyxl.styles.Font(strike=True)
            if options.get("look") == "comment":
                written.comment = openpyxl.comments.Comment("look at this", "")
    first = workbook.worksheets[0]
    for top, bottom, left, right in book.get("merges", []):
        first.merged_cells.add(CellRange(min_row=top + 1, max_row=bottom + 1, min_col=left + 1, max_col=right + 1))
    for r in book.get("hidden", []):
        first.row_dimensions[r + 1].hidden = True
    workbook.save(book["path"])


def write_xls(book):
    import xlwt

    workbook = xlwt.Workbook(encoding="utf-8")
    for name, rows in sheets_of(book):
        sheet = workbook.add_sheet(name)
        for r, c, cell in cells_of(rows):
            options = cell if isinstance(cell, dict) else {}
            looks = {"red": "pattern: pattern solid, fore_colour red", "struck": "font: struck_out on"}
            number_format = options.get("format", "yyyy-mm-dd" if "date" in options else "General")
            style = xlwt.easyxf(looks.get(options.get("look"), ""), number_format) if options else xlwt.Style.default_style
            sheet.write(r, c, xlwt.Formula(options["formula"]) if "formula" in options else value_of(cell), style)
    first = workbook.get_sheet(0)
    first.merged_ranges.extend(map(tuple, book.get("merges", [])))
    for r in book.get("hidden", []):
        first.row(r).hidden = True
    workbook.save(book["path"])


def ods_cell(cell, kind, **spans):
    from odf.office import Annotation
    from odf.text import P

    options = cell if isinstance(cell, dict) else {}
    value = value_of(cell)
    if "formula" in options:
        return kind(formula="of:=" + options["formula"])
    if value is None:
        return kind(**spans)
    if isinstance(value, bool):
        element = kind(valuetype="boolean", booleanvalue=str(value).lower(), **spans)
    elif isinstance(value, datetime.date):
        element = kind(valuetype="date", datevalue=value.isoformat(), **spans)
    elif isinstance(value, str):
        element = kind(valuetype="string", **spans)
    else:
        element = kind(valuetype="float", value=value, **spans)
    if options.get("look") == "comment":
        element.addElement(Annotation())
    elif "look" in options:
        element.setAttribute("stylename", options["look"])
    element.addElement(P(text=options.get("shown", str(value))))
    return element


def write_ods(book):
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.style import Style, TableCellProperties, TextProperties
    from odf.table import CoveredTableCell, Table, TableCell, TableRow

    document = OpenDocumentSpreadsheet()
    looks = {"red": TableCellProperties(backgroundcolor="#ff0000"), "struck": TextProperties(textlinethroughstyle="solid")}
    for name, properties in looks.items():
        style = Style(name=name, family="table-cell")
        style.addElement(properties)
        document.automaticstyles.addElement(style)
    for number, (name, rows) in enumerate(sheets_of(book)):
        merges, hidden = (book.get("merges", []), book.get("hidden", [])) if number == 0 else ([], [])
        table = Table(name=name)
        for r, row in enumerate(rows):
            line = TableRow(visibility="collapse" if r in hidden else "visible")
            for c, cell in enumerate(row):
                merge = next((m for m in merges if m[0] <= r <= m[1] and m[2] <= c <= m[3]), None)
                if merge and (r, c) == (merge[0], merge[2]):
                    line.addElement(ods_cell(cell, TableCell, numberrowsspanned=merge[1] - r + 1, numbercolumnsspanned=merge[3] - c + 1))
                else:
                    line.addElement(ods_cell(cell, CoveredTableCell if merge else TableCell))
            table.addElement(line)
        document.spreadsheet.addElement(table)
    document.save(book["path"])


with open(sys.argv[1], encoding="utf-8") as listing:
    for entry in json.load(listing):
        {"xlsx": write_xlsx, "xls": write_xls, "ods": write_ods}[entry["path"].rsplit(".", 1)[1]](entry)
