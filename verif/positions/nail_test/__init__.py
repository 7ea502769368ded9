"""The kind `nagelpruefung`."""

from verif.positions.kinds import Kind
from verif.positions.nail_test.keys import NailTests
from verif.positions.nail_test.verify import verify

KIND = Kind("Nagelprüfung", NailTests, verify, only_supplies=True)
