"""The fireground's answers to the officer's calls. Each is true when it is given."""

from tests.oracle.lines import answers


def call_unit(world, unit):
    crew = world.crew(unit)
    if not crew:
        return [answers.NoAnswer(unit)] * world.chance.randint(1, 3)
    if world.happens(0.04):
        # A crew that is safe can miss its calls too.
        return [answers.NoAnswer(unit)] * 3
    return [answers.CrewCount(unit, len(crew))]


def call_division(world, place):
    present = [
        person for person in world.people if person.place == place and not person.lost
    ]
    return [answers.DivisionTotal(place, len(present))] if present else []


def call_person(world, name):
    return [
        answers.Present(name)
        for person in world.people
        if person.name == name and not person.lost
    ]


def look_for(world, name):
    """A search of the outside for someone shown as missing."""
    for person in world.people:
        if person.name == name and not person.inside:
            return [world.one_of([answers.Found(name), answers.SeenOutside(name)])]
    return []
