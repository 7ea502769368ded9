"""The kind `boeschung`. Other kinds record their overall stability with `proof.prove_stability`."""

from verif.positions.kinds import Kind
from verif.positions.slope.keys.position import Slope
from verif.positions.slope.verify import verify

KIND = Kind("Böschung", Slope, verify)
