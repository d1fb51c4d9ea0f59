"""The officers' manual: what it holds, and reading and printing it from Help."""

import re
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QTextBrowser

from parboard import resources
from parboard.drills.drill_file import Verb, read_drill
from parboard.ui.widgets import manual
from parboard.ui.widgets.theme import load_fonts
from tests.reports.paper import pages

DOCS = Path(__file__).parents[2] / "docs"


def test_help_opens_with_no_incident_follows_a_link_and_prints_the_cab_card(launch):
    user = launch()
    user.press("Help")
    reader = user.window.findChild(QTextBrowser)
    assert "In the order of a call" in reader.toPlainText()
    reader.anchorClicked.emit(QUrl("cab-card.md"))
    user.rest()
    assert "Laptop failing?" in reader.toPlainText()
    user.press("Print this page…")
    user.finish_job()
    (page,) = pages(user.window.panels.panel.pdf)
    assert "Laptop failing?" in page


def test_it_can_be_read_during_a_call_and_mayday_still_works(user):
    user.press("Menu", "Help", "Mayday and evacuation")
    assert "Clear Mayday" in user.window.findChild(QTextBrowser).toPlainText()
    user.key("F1")
    assert user.board["maydays"][0]["open"]


def test_every_page_is_in_the_contents_and_has_no_rule_number_or_code():
    found = {
        path.name: path.read_text("utf-8") for path in resources.MANUAL.glob("*.md")
    }
    assert set(found) == set(manual.pages())
    for name, text in found.items():
        assert not re.search(r"\b[A-Z]{3,}-\d|parboard|\.\./", text), name
        assert "`" not in text or name == "own-drill.md"


def test_every_link_in_the_docs_leads_somewhere():
    for path in (*DOCS.rglob("*.md"), DOCS.parent / "README.md"):
        for link in re.findall(r"\]\((?!http)(.*?)\)", path.read_text("utf-8")):
            name, _, anchor = link.partition("#")
            target = path.parent / name if name else path
            assert target.exists(), f"{path.name}: {link}"
            if anchor:
                headings = re.findall(
                    "^#+ (.*)", target.read_text("utf-8"), re.MULTILINE
                )
                plain = (re.sub(r"[^\w -]", "", each.lower()) for each in headings)
                assert anchor in [each.replace(" ", "-") for each in plain], link


def test_the_page_on_writing_a_drill_has_every_step_and_its_sample_reads():
    text = (resources.MANUAL / "own-drill.md").read_text("utf-8")
    sample = text.split("```")[1]
    rows = re.findall(r"^\| (.+?) \|", text.partition("## The steps")[2], re.MULTILINE)
    steps = [f"+5 {row}" for row in (*rows[1:], "command goes defensive")]
    drill = read_drill("\n".join([sample, *steps]), "sample")
    assert {step.verb for step in drill.every_step} == set(Verb)


def test_the_whole_manual_prints_with_no_word_lost(qapp):
    def words(text):
        return set(re.findall("[a-z]{4,}", text.replace("ﬁ", "fi").replace("ﬂ", "fl")))

    load_fonts()
    printed = " ".join(pages(manual.as_pdf(list(manual.pages()))))
    for path in resources.MANUAL.glob("*.md"):
        text = re.sub(r"!\[.*|\]\(.*?\)", "", path.read_text("utf-8"))
        assert words(text) - words(printed) == set(), path.name


def test_a_page_has_its_pictures_on_the_screen_and_on_paper(launch):
    user = launch()
    user.press("Help", "Set up")
    user.rest()
    seen = user.window.findChild(QTextBrowser).grab().toImage()
    across, down = range(0, seen.width(), 9), range(0, seen.height(), 9)
    colors = [seen.pixelColor(x, y) for x in across for y in down]
    # The first picture is of the start screen, with its green buttons.
    assert sum(each.green() > each.red() + 50 for each in colors) > 100
    assert manual.as_pdf(["set-up.md"]).count(b"/Subtype /Image") == 3
