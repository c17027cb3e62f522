"""The progress of a run, as a bar or as calls to the user's function."""

from __future__ import annotations

import shutil
import sys
import threading
import time
from collections.abc import Callable
from typing import TextIO

# A shorter run shows no bar unless one is asked for.
_DELAY_SECONDS = 1.0
_REDRAW_SECONDS = 0.2
_BAR_WIDTH = 24


def _visible_stream() -> TextIO | None:
    """Where somebody would see a bar. Runs on other threads, as in a sweep, would draw over each other."""
    if threading.current_thread() is not threading.main_thread():
        return None
    if "ipykernel" in sys.modules:
        # A notebook shows the other stream as an error.
        return sys.stdout
    return sys.stderr if sys.stderr is not None and sys.stderr.isatty() else None


class Progress:
    """What the native module calls while it works. As a context manager, it clears its bar at the end."""

    def __init__(self, wanted: bool | Callable[[str, float], object] | None) -> None:
        self._function = wanted if callable(wanted) else None
        self._stream = _visible_stream() if wanted is None or wanted is True else None
        self._started = time.monotonic()
        self._next_drawing = self._started + _DELAY_SECONDS
        if wanted is True:
            self._stream = self._stream or sys.stderr
            self._next_drawing = self._started
        self._last_reported: tuple[str, float] | None = None
        self._width = 0

    def __call__(self, latest: tuple[str, float] | None) -> None:
        """Take the stage and the fraction done, or None if the work has not reported any."""
        stage, fraction = latest or ("Working", 0.0)
        if self._function and self._last_reported != (stage, fraction):
            self._last_reported = (stage, fraction)
            self._function(stage, fraction)
        now = time.monotonic()
        if self._stream and now >= self._next_drawing:
            self._next_drawing = now + _REDRAW_SECONDS
            line = f"{now - self._started:.0f} s  {stage}"
            # A measurement cannot say how far it has come, so it has only the clock and no bar.
            if latest:
                filled = "#" * int(_BAR_WIDTH * fraction)
                line = f"[{filled:<{_BAR_WIDTH}}] {fraction:4.0%} {line}"
            self._draw(line[: shutil.get_terminal_size().columns - 1])

    def _draw(self, line: str, end: str = "") -> None:
        print(f"\r{line:<{self._width}}", end=end, file=self._stream, flush=True)
        self._width = len(line)

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._width:
            self._draw("", end="\r")
