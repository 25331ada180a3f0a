"""Reads a PDF report back: its text, where each letter stands, its links and its bookmarks."""

import io
import shutil
import subprocess

import msgspec
import pytest
from PIL import Image
from pypdf import PdfReader

from festcore import Calc
from festcore.record import data
from festcore.report.pdf import render_pdf
from festcore.trace.calc import journal_of, open_sheet
from festcore.trace.expression import as_expr
from festcore.trace.recording import build_record
from festcore.trace.words import Source
from tests.support import record_of

REVISIONS = (data.Revision(name="A", date="2026-03-04", note="First issue"),)


class Paper:
    def __init__(self, record, options=None):
        self.content = render_pdf(record_of(record) if isinstance(record, Calc) else record, options)
        self.reader = PdfReader(io.BytesIO(self.content))
        self.sheets = [" ".join(page.extract_text().split()) for page in self.reader.pages]
        self.text = " ".join(self.sheets)

    def sheets_with(self, text):
        """Whatever the spaces, which a reader of PDFs has to guess."""
        return [n for n, sheet in enumerate(self.sheets, start=1) if squeezed(text) in squeezed(sheet)]

    def has(self, text):
        return bool(self.sheets_with(text))

    def links(self, sheet):
        """The sheets that this sheet's links lead to."""
        numbers = {page.indirect_reference.idnum: n for n, page in enumerate(self.reader.pages, start=1)}
        targets = (link.get_object()["/Dest"] for link in self.reader.pages[sheet - 1].get("/Annots", []))
        named = self.reader.named_destinations
        pages = (named[target].raw_get("/Page") if isinstance(target, str) else target[0] for target in targets)
        return [numbers[page.idnum] for page in pages]

    def bookmarks(self):
        found, waiting = {}, list(self.reader.outline)
        for entry in waiting:
            if isinstance(entry, list):
                waiting += entry
            else:
                found[" ".join(entry.title.split())] = self.reader.get_destination_page_number(entry) + 1
        return found

    def picture(self, folder, sheet):
        """In grey, at five pixels to the millimetre."""
        if not shutil.which("pdftoppm"):
            pytest.skip("needs pdftoppm")
        (folder / "r.pdf").write_bytes(self.content)
        command = ["pdftoppm", "-gray", "-singlefile", "-r", "127", "-f", str(sheet), "r.pdf", "r"]
        subprocess.run(command, cwd=folder, check=True)
        return Image.open(io.BytesIO((folder / "r.pgm").read_bytes()))

    def starts(self):
        """Of each piece of text: its sheet, and its place in points from the lower left corner."""
        for number, page in enumerate(self.reader.pages, start=1):
            found = []

            def note(operator, operands, cm, tm, found=found):
                if operator in (b"Tj", b"TJ"):
                    found.append((tm[4] * cm[0] + tm[5] * cm[2] + cm[4], tm[4] * cm[1] + tm[5] * cm[3] + cm[5]))

            page.extract_text(visitor_operand_before=note)
            yield from ((number, x, y) for x, y in found)


def squeezed(text):
    return "".join(text.split())


def package(*calcs, **project):
    facts = {"title": "Shed", "author": "Ann", "checker": "Ben", "revisions": REVISIONS} | project
    return build_record([journal_of(calc) for calc in calcs], data.Project(**facts))


def with_project(calc, **project):
    record = record_of(calc)
    return msgspec.structs.replace(record, project=msgspec.structs.replace(record.project, **project))


def lintel(limit="1400 kg/cm2", **options):
    """The calc and its moment."""
    calc = Calc("Lintel", **{"number": "L1", "units": "technical"} | options)
    calc.heading("Data")
    span, q = calc.given("l", "6 m", "Span"), calc.given("q", "2.4 t/m", "Line load")
    W = calc.given("W", "1160 cm3", "Section modulus")
    calc.heading("Bending")
    M = calc.step("M", q * span**2 / 8, "Midspan moment", source="Esselborn 1908")
    calc.check("Stress", calc.step("sigma", M / W, "Bending stress", unit="kg/cm2"), at_most=limit)
    return calc, M


def tabled(rows, columns=2, note="", **options):
    """A calc with one table, whose column k holds l·k for each row's length l."""
    calc = Calc("Tabled", number="T1", **options)
    sheet = open_sheet(calc, "method", "Method")
    table = sheet.table("spans", "Like spans", "Member")
    for n in range(1, rows + 1):
        row = table.row(str(n), f"row {n}.", index=str(n))
        length = row.given("l", as_expr(f"{n}.125 m"), "Length")
        for k in range(1, columns):
            source = Source("Lardy 1945", "Lardy, P. (1945): A paper.")
            row.step("abcdefghijkmnopqrstuvwxyz"[k - 1], length * k, f"Multiple {k}", source=source, note=note)
    return calc
