"""Which waiting messages of a chat a later one makes needless."""

from storage.outbox import Outgoing, Queued

BACKLOG = 8
"""With more messages than this waiting, a chat has fallen behind."""


def next_to_send(queue: list[Queued]) -> tuple[list[int], Outgoing]:
    """The first message worth sending, and the rows that it settles, its own last.

    Only the last drawing of a card matters. Once the chat has fallen behind, that holds too for a
    card that was to be posted anew, and for a text that is repeated word for word. What is
    urgent goes first, and settles the earlier drawings of its card.
    """
    pressing = {_subject(queued) for queued in queue if queued.message.urgent}
    queue = [queued for queued in queue if _subject(queued) in pressing] or queue
    is_behind = bool(pressing) or len(queue) > BACKLOG
    last = {_subject(queued): queued.id for queued in queue}

    def is_needless(queued: Queued) -> bool:
        is_redraw = queued.message.kind == "card" and not queued.message.fresh
        return last[_subject(queued)] != queued.id and (is_redraw or is_behind)

    chosen = next(queued for queued in queue if not is_needless(queued))
    settled = [one for one in queue if one.id <= chosen.id and _subject(one) == _subject(chosen)]
    fresh = any(one.message.fresh for one in settled)
    return [one.id for one in settled], chosen.message.but(fresh=fresh, urgent=bool(pressing))


def _subject(queued: Queued) -> object:
    message = queued.message
    if message.kind == "card":
        return message.name
    if message.kind == "text" and not message.tapped:
        return (message.html, message.thread_id, str(message.markup))
    return queued.id
