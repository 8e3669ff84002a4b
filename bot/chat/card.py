"""A card: one message, redrawn in place, whose screens and answers are pure functions.

    @card.view("pace")          state -> Screen
    @card.answer(SetPace)       state, action -> state
    @card.typed("pace")         state, words -> state
    @card.work(Export)          async turn, state, action -> state, for what cannot be pure

The card loads the state before each, and saves and draws what comes back.
"""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field, replace
from typing import Generic, NamedTuple, Self, TypeVar

from bot.chat.actions import UNSTAMPED, Action, Stamp
from bot.chat.flow import PASS, Flow
from bot.chat.screen import Button, Row, Screen, lines
from bot.chat.turn import Turn
from cities.names import fold


@dataclass(frozen=True, kw_only=True)
class State:
    """All that a card's screens are drawn from. Each flow adds its own subject."""

    notice: str = ""
    """Shown once, on top of the card."""
    toast: str = ""
    """Shown only to whoever tapped."""
    moved_down: bool = False
    """The card must be posted anew, below what was sent since."""
    extra: Row = ()
    """Buttons that belong to the notice, and go with it."""

    @property
    def view(self) -> str:
        """The screen that the card shows."""
        raise NotImplementedError

    @property
    def card_name(self) -> str:
        """A chat has one message for each name."""
        raise NotImplementedError

    @property
    def stamp(self) -> Stamp:
        return UNSTAMPED

    @property
    def step_detail(self) -> str:
        """What `Card.current` needs to find this state again, beyond the chat."""
        return ""

    def saying(self, notice: str | None) -> Self:
        return replace(self, notice=lines(self.notice, notice))

    def with_button(self, button: Button) -> Self:
        return replace(self, extra=(*self.extra, button))

    def toasting(self, toast: str) -> Self:
        return replace(self, toast=toast)

    def at_the_bottom(self) -> Self:
        return replace(self, moved_down=True)


S = TypeVar("S", bound=State)
A = TypeVar("A", bound=Action)
Load = Callable[[Turn], Awaitable[S | None]]
Prepare = Callable[[Turn, S], Awaitable[S]]
Draw = Callable[[S], Screen]
Answer = Callable[[S, A], S]
Work = Callable[[Turn, S, A], Awaitable[S | None]]
Reader = Callable[[S, str], S | None]
Parent = str | Callable[[S], Action | None] | None


class View(NamedTuple, Generic[S]):
    draw: Draw[S]
    parent: Parent[S]
    prepare: Prepare[S] | None


@dataclass(frozen=True)
class Card(Generic[S]):
    flow: Flow
    name: str
    tapped: Load[S]
    """Finds the state that a button was drawn for; or says why not, and gives None."""
    current: Load[S] | None = None
    """Finds the state that text is typed at. Without it, the flow calls `read` itself."""
    save: Prepare[S] | None = None
    """Stores a state, and gives it back as it is to be drawn."""
    views: dict[str, View[S]] = field(default_factory=dict)
    readers: dict[str, Reader[S]] = field(default_factory=dict)

    def view(
        self, *names: str, parent: Parent[S] = None, prepare: Prepare[S] | None = None
    ) -> Callable[[Draw[S]], Draw[S]]:
        """A screen. Back leads to `parent`. `prepare` does slow work first, or picks another."""

        def register(draw: Draw[S]) -> Draw[S]:
            self.views.update(dict.fromkeys(names, View(draw, parent, prepare)))
            return draw

        return register

    def answer(
        self, kind: type[A], load: Load[S] | None = None
    ) -> Callable[[Answer[S, A]], Answer[S, A]]:
        """What a button does. `load` replaces `tapped`, for other rules of who may tap when."""

        def register(change: Answer[S, A]) -> Answer[S, A]:
            @self.work(kind, load)
            async def respond(_turn: Turn, state: S, action: A) -> S:
                return change(state, action)

            return change

        return register

    def work(
        self, kind: type[A], load: Load[S] | None = None
    ) -> Callable[[Work[S, A]], Work[S, A]]:
        """Like `answer`, for a button that plans, stores or sends. None leaves the card alone."""

        def register(respond: Work[S, A]) -> Work[S, A]:
            @self.flow.on(kind)
            async def handle(turn: Turn, action: A) -> str | None:
                state = await (load or self.tapped)(turn)
                changed = state and await respond(turn, state, action)
                return await self.shown(turn, changed) if changed else None

            return respond

        return register

    def typed(self, *names: str) -> Callable[[Reader[S]], Reader[S]]:
        """What text does on a screen. A reader that gives None leaves it to other handlers."""

        def register(reader: Reader[S]) -> Reader[S]:
            for name in names:
                self.readers[name] = reader
                if self.current:
                    self.flow.message(self.step_of(name), "text")(self.take_text)
            return reader

        return register

    def read(self, state: S, words: str) -> S | None:
        reader = self.readers.get(state.view)
        return reader(state, words) if reader else None

    def button_called(self, state: S, words: str) -> Action | None:
        """The one button of the open screen whose label the words are, unless it is ticked."""
        rows = self.views[state.view].draw(state).rows
        named = [one for row in rows for one in row if fold(one.label) == fold(words) != ""]
        return named[0].action if len(named) == 1 and named[0].label[0] != "✓" else None

    def step_of(self, view: str) -> str:
        return f"{self.name}.{view}"

    async def present(self, turn: Turn, state: S) -> str:
        """Prepare, save and draw a state, and give the conversation's next step."""
        if prepare := self.views[state.view].prepare:
            state = await prepare(turn, state)
        if self.save:
            state = await self.save(turn, state)
        if state.toast:
            turn.toast(state.toast)
        screen = self.views[state.view].draw(state).as_card(state.stamp, state.notice)
        screen = replace(screen, rows=[*screen.rows, state.extra])
        await turn.show(state.card_name, screen, fresh=state.moved_down or None)
        return "|".join(filter(None, (self.step_of(state.view), state.step_detail)))

    async def shown(self, turn: Turn, state: S) -> str | None:
        """Like `present`, but a group's card is everyone's, and moves nobody's own step."""
        step = await self.present(turn, state)
        return None if turn.is_group else step

    async def take_text(self, turn: Turn) -> str:
        assert self.current
        state = await self.current(turn)
        changed = state and self.read(state, turn.text)
        return await self.present(turn, changed) if changed else PASS
