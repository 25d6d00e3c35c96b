"""Reads a PDF back with PDFium."""

from itertools import combinations

import pypdfium2


def pages(pdf):
    """Each page's text on one line, with ordinary minus signs."""
    with pypdfium2.PdfDocument(pdf) as document:
        texts = [page.get_textpage().get_text_bounded() for page in document]
    return [" ".join(text.replace("\N{MINUS SIGN}", "-").split()) for text in texts]


def overlaps(pdf):
    """The pairs of digits that are printed over one another."""
    with pypdfium2.PdfDocument(pdf) as document:
        found = []
        for text in (page.get_textpage() for page in document):
            boxes = [
                text.get_charbox(n) for n in range(text.count_chars()) if text.get_text_range(n, 1).isdigit()
            ]
            found += [
                (a, b)
                for a, b in combinations(boxes, 2)
                if min(a[2], b[2]) - max(a[0], b[0]) > 0.3 and min(a[3], b[3]) - max(a[1], b[1]) > 0.3
            ]
        return found


def right_edge(pdf):
    """How far across the page any letter reaches, as a fraction."""
    with pypdfium2.PdfDocument(pdf) as document:
        texts = [(page.get_textpage(), page.get_width()) for page in document]
        return max(text.get_charbox(n)[2] / width for text, width in texts for n in range(text.count_chars()))
