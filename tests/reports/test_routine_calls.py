"""What a call that is no house fire leaves on paper."""

import pytest

from tests.fireground import FIXTURES, Fire
from tests.reports.paper import pages, printed


def packet(cli, tmp_path, script, *options):
    incident, pdf = tmp_path / "call.parboard", tmp_path / "call.pdf"
    assert cli("record", incident, script)[0] == 0
    assert cli("report", incident, "--out", pdf, *options)[0] == 0
    return pages(pdf.read_bytes())


@pytest.mark.parametrize("kind", ["alarm", "crash", "outside"])
def test_a_routine_calls_packet_is_two_pages_with_its_log_and_no_deviation(
    cli, tmp_path, kind
):
    sheets = packet(cli, tmp_path, FIXTURES / "calls" / f"{kind}.txt")
    assert len(sheets) <= 2
    assert "Command terminated" in sheets[-1]
    assert "Deviations 0," in sheets[0]


@pytest.mark.parametrize("name", ["alarm-bells", "gas-leak", "crash"])
def test_so_is_each_outside_drills(cli, tmp_path, shared, name):
    assert len(packet(cli, tmp_path, shared / "drills" / f"{name}.txt")) <= 2


def test_its_forms_can_still_be_asked_for(cli, tmp_path):
    text = " ".join(
        packet(
            cli,
            tmp_path,
            FIXTURES / "calls" / "alarm.txt",
            "--forms",
            "report,201,211,214",
        )
    )
    assert "ICS 201" in text
    assert "ICS 214" in text


def test_an_alarm_that_was_a_fire_has_the_whole_packet():
    assert "ICS 214" in printed(
        Fire("template alarm", "E1 to div 1: fire attack").wait(5), "packet"
    )


def test_the_product_is_on_each_entrants_exposure_record_and_on_nobody_elses():
    fire = Fire("template hazmat", "E1 to hot zone").wait(5)(
        "E1 to staging", "product: chlorine"
    )
    entrant = printed(fire, "exposure", person="Park")
    assert "Product: chlorine" in entrant
    assert "NOT logged as passed" in entrant
    assert "chlorine" not in printed(fire, "exposure", person="Ames")
