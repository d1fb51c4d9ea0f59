from tests.fireground import Larch

SET_UP = (
    "crew E1: Capt Ana Reyes, Eng Bo Lund, FF Cy Park",
    "crew E2: Lt Kay Ames, FF Max Dunn, FF Tom Rios",
    "crew E3: Lt Fay Day, FF Gil Holt",
    "crew L1: Capt Eve Ward, FF Ben Kemp",
    "crew M1: Ida Lane, Otto Pratt",
    "crew BC1: Chief Rae Okafor",
)


class Staged(Larch):
    """Six units on scene at 14:01, with E3 as RIT and nobody inside."""

    def __init__(self, script="", **settings):
        super(Larch, self).__init__(*SET_UP, crews=False, **settings)
        self.then(
            "14:01 arrive E1, E2, E3, L1, M1, BC1 · command BC1 · E3 to rit"
        ).then(script)

    def is_inside(self, name):
        return self.person(name)["in_hazard"]

    def listed_by(self, code):
        if code == "evacuation":
            return {name.split()[-1] for name in self.board["evacuation"]["inside"]}
        return {self.state.person(each).rider.last for each in self.alert(code).people}
