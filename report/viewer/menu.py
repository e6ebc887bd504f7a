"""Lists of choices down the window's left side, and the plain text that they are made of."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from vtkmodules.vtkCommonCore import VTK_FONT_FILE
from vtkmodules.vtkRenderingCore import vtkTextActor, vtkTextRenderer

from ..fonts import own_font
from ..language.locale import localised
from ..wording import shortened

_INK, _SOFT, _CHOSEN = (0.11, 0.13, 0.16), (0.4, 0.44, 0.48), (0.04, 0.36, 0.68)
_LONGEST = 34  # letters


@dataclass(frozen=True)
class Choices:
    title: str
    labels: Sequence[str]
    chosen: int
    choose: Callable[[int], None]


def text_actor(renderer: Any, size: int = 15) -> vtkTextActor:
    # Otherwise a name with $ or | in it would be set as mathematics.
    vtkTextRenderer.GetInstance().SetDefaultBackend(vtkTextRenderer.FreeType)
    actor = vtkTextActor()
    style = actor.GetTextProperty()
    style.SetFontFamily(VTK_FONT_FILE)
    style.SetFontFile(str(own_font()))
    style.SetFontSize(size)
    style.SetColor(*_INK)
    style.SetVerticalJustificationToTop()
    renderer.AddViewProp(actor)
    return actor


class Menu:
    def __init__(self, renderer: Any) -> None:
        self._renderer = renderer
        self.rows: list[tuple[vtkTextActor, Callable[[], None] | None]] = []
        self._pitch = 1.0

    def fill(self, lists: Sequence[Choices]) -> None:
        for actor, _ in self.rows:
            self._renderer.RemoveViewProp(actor)
        self.rows = []
        for choices in lists:
            self._add("", _SOFT)
            self._add(localised(choices.title), _SOFT)
            for number, label in enumerate(choices.labels):
                short = shortened(label, _LONGEST)
                mark, colour = ("●", _CHOSEN) if number == choices.chosen else ("○", _INK)
                self._add(f"{mark} {short}", colour, lambda c=choices, n=number: c.choose(n))
        self.arrange()

    def arrange(self) -> None:
        """The rows close up until all are in the window."""
        height = self._renderer.GetSize()[1]
        self._pitch = min(22, height / (len(self.rows) + 1))
        for number, (actor, _) in enumerate(self.rows):
            actor.GetTextProperty().SetFontSize(max(6, int(0.68 * self._pitch)))
            actor.SetPosition(12, height - number * self._pitch)

    def click(self, x: int, y: int) -> None:
        number = int((self._renderer.GetSize()[1] - y + 3) // self._pitch)
        inside = self._renderer.IsInViewport(x, y) and 0 <= number < len(self.rows)
        if inside and (action := self.rows[number][1]):
            action()

    def _add(self, text: str, colour: Any, action: Callable[[], None] | None = None) -> None:
        actor = text_actor(self._renderer)
        actor.SetInput(text)
        actor.GetTextProperty().SetColor(*colour)
        self.rows.append((actor, action))
