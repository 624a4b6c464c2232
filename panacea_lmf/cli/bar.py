"""The progress bar."""

from collections.abc import Iterable
from time import monotonic

from rich.console import Console, RenderableType
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

_SECONDS_AT_REST = 0.7


class Bar(Progress):
    """Shows the fraction that is done. In a step that reports no progress, the bar pulses and the clock continues."""

    def __init__(self) -> None:
        self._shown_at = monotonic()
        columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
        super().__init__(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
        self._task = self.add_task("", total=None)

    def show(self, label: str, done: int, total: int) -> None:
        self._shown_at = monotonic()
        # A task that reaches its total stops its clock, but more steps may follow.
        self.update(self._task, description=label, completed=min(done, total * 0.999), total=total or 1)

    def get_renderables(self) -> Iterable[RenderableType]:
        if monotonic() - self._shown_at > _SECONDS_AT_REST:
            for task in self.tasks:
                task.total = None
        return super().get_renderables()
