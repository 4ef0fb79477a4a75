import pytest

from acquisition.devices.families.cyton import Cyton, CytonDaisy
from acquisition.devices.families.ganglion import Ganglion, GanglionDongle
from acquisition.devices.impedance import judge_impedance
from acquisition.quality import Contact


@pytest.mark.parametrize(
    ("family", "good", "usable"),
    [(Cyton, 750, 2500), (CytonDaisy, 750, 2500), (Ganglion, 100, 150), (GanglionDongle, 100, 150)],
)
def test_each_family_is_rated_by_its_own_limits(family, good, usable):
    readings = (good, good + 1, usable, usable + 1)
    verdicts = [judge_impedance(kilohms, family.impedance_grades)[0] for kilohms in readings]
    assert verdicts == [Contact.GOOD, Contact.NOISY, Contact.NOISY, Contact.RAILED]
