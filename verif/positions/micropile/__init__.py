"""The kind `mikropfahl`."""

from verif.positions.kinds import Kind
from verif.positions.micropile.design import design
from verif.positions.micropile.model import Micropile
from verif.positions.micropile.verify import verify

KIND = Kind("Mikropfahl", Micropile, verify, design)
