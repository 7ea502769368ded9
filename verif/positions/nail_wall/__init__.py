"""The kind `nagelwand`."""

from verif.positions.kinds import Kind
from verif.positions.nail_wall.design import design
from verif.positions.nail_wall.model import NailWall
from verif.positions.nail_wall.verify import verify

KIND = Kind("Nagelwand", NailWall, verify, design)
