"""The keys of a series of nail tests, joined with the search for their faults."""

from collections.abc import Iterator

from verif.errors import Problem
from verif.positions.nail_test.keys.position import NailTestKeys
from verif.positions.nail_test.keys.problems import own_problems, project_problems
from verif.project.models import Contents


class NailTests(NailTestKeys):
    def problems(self) -> Iterator[Problem]:
        return own_problems(self)

    def problems_in(self, project: Contents) -> Iterator[Problem]:
        return project_problems(self, project)
