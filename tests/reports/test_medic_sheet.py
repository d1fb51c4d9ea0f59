from parboard.reports.documents import form_names
from tests.fireground import FIXTURES, Fire
from tests.reports.paper import missing_from, pages, pdf, printed


def test_the_names_on_scene_are_filled_in_by_crew_with_a_time_column_and_blank_rows():
    text = printed(Fire("E2 to rehab"), "medic")
    assert "E1 Ana Reyes Bo Lund Cy Park Nia Iqbal E2 Kay Ames" in text
    assert not missing_from(
        text, "Time 24-hour", "Systolic", "Temp °F", "Later arrivals"
    )


def test_staff_and_those_not_on_scene_are_left_off():
    fire = Fire(
        "crew E9: Lt Ida Voss", "dispatch E9", "L1 to rehab: staff", "release E2"
    )
    absent = ["Voss", "Ward", "Ames"]
    assert missing_from(printed(fire, "medic"), "Reyes", *absent) == absent


def test_every_page_is_marked_medical_and_has_the_departments_own_limits():
    fire = Fire("crew E7: 20", "arrive E7", "arrive E8", systolic_high=150)
    sheets = pages(pdf(fire, "medic"))
    assert len(sheets) > 1
    for sheet in sheets:
        assert not missing_from(
            sheet, "CONFIDENTIAL MEDICAL", "systolic 150 or more", "100 to 149"
        )
    assert not missing_from(" ".join(sheets), "E7, continued", "E7 #20", "E8")


def test_it_carries_no_reading_that_was_already_taken():
    assert "173" not in printed(Fire("E1 to rehab", "vitals Park bp 173/91"), "medic")


def test_after_termination_it_names_everyone_who_came():
    assert "Cy Park" in printed(Fire("terminate"), "medic")


def test_a_blank_one_is_a_page_with_no_names():
    (sheet,) = pages(pdf(Fire(), "medic", blank=True))
    assert "Reyes" not in sheet


def test_it_is_in_neither_the_packet_nor_all():
    assert "medic" not in form_names("packet,all")


def test_the_command_line_prints_it(cli, tmp_path):
    incident, out = tmp_path / "fire.parboard", tmp_path / "medic.pdf"
    assert cli("record", incident, FIXTURES / "drills" / "ordinary-fire.txt")[0] == 0
    assert cli("report", incident, "--out", out, "--forms", "medic")[0] == 0
    assert "MEDIC'S SHEET" in pages(out.read_bytes())[0]
