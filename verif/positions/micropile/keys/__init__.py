"""The keys of a micropile, joined with the search for their faults."""

from collections.abc import Iterator

from verif.errors import Problem
from verif.positions.micropile.keys.position import MicropileKeys
from verif.positions.micropile.keys.problems import own_problems, project_problems
from verif.project.models import Contents


class Micropile(MicropileKeys):
    def problems(self) -> Iterator[Problem]:
        return own_problems(self)

    def problems_in(self, project: Contents) -> Iterator[Problem]:
        return project_problems(self, project)
