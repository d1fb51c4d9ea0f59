"""A line that the board does not understand is never lost."""


def test_bad_news_stays_in_view_and_enter_calls_the_mayday(user):
    user.enter("E1 to div 1")
    user.type("Park is trapped\n")
    assert user.board["maydays"] == []
    assert "Park is trapped" in user.reads()
    user.type("\n")
    assert user.board["maydays"][0]["people"] == ["Cy Park"]


def test_another_line_leaves_it_standing_and_enter_no_longer_answers_it(user):
    user.enter("E1 to div 1")
    user.type("engine 1 out of air\nE2 to rit\n\n")
    assert user.board["maydays"] == []
    assert user.board["alerts"][0]["code"] == "bad_news"
    user.press("Heard", "Dismiss it")
    assert user.session.journal.entries[-1].text == 'Dismissed: "engine 1 out of air"'


def test_one_key_keeps_any_other_line_as_a_note_at_the_time_when_it_was_typed(user):
    typed_at = user.session.clock.now()
    user.type("red cross wants a word\n")
    user.wait(90)
    user.key("F12")
    entry = user.session.journal.entries[-1]
    assert entry.text == "Note: red cross wants a word"
    assert round(entry.at - typed_at) == 0
