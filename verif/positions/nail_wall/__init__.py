"""The kind `nagelwand`."""

from verif.positions.kinds import Kind
from verif.positions.nail_wall.keys.position import NailWall
from verif.positions.nail_wall.sizing import design
from verif.positions.nail_wall.verify import verify

KIND = Kind("Nagelwand", NailWall, verify, design)
