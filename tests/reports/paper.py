from contextlib import closing

import pypdfium2

from parboard.reports.documents import Request, form_names, make_pdf


def pdf(fire, forms, practice=False, **request):
    return make_pdf(
        fire.record(practice), Request(form_names(forms), **request), fire.now
    )


def pages(data):
    with closing(pypdfium2.PdfDocument(data)) as document:
        return [
            " ".join(page.get_textpage().get_text_range().split()) for page in document
        ]


def printed(fire, forms, **request):
    return " ".join(pages(pdf(fire, forms, **request)))


def missing_from(text, *expected):
    return [words for words in expected if words not in text]
