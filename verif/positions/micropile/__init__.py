"""The kind `mikropfahl`."""

from verif.positions.kinds import Kind
from verif.positions.micropile.description import section
from verif.positions.micropile.keys import Micropile
from verif.positions.micropile.sizing.search import design
from verif.positions.micropile.verify import verify

KIND = Kind("Mikropfahl", Micropile, verify, design, section=section)
