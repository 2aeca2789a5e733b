"""Reads a PDF back as a viewer would."""

import pypdfium2


def pdf_page_texts(pdf):
    """Each page's text, with a newline wherever a line ends on the page."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range().replace("\r\n", "\n") for page in document]


def pdf_text(pdf):
    return "\n".join(pdf_page_texts(pdf))


def pdf_page_count(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return len(document)


def squeezed(text):
    """Without white space, for finding a phrase that may have been wrapped."""
    return "".join(text.split())
