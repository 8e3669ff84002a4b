"""A town that giro lacks: looking it up, waiting for it, and then the day that was asked for.

Other flows start this with `offering`, or use `requests` to have a town built behind a card of
their own. Only `answers` imports them in turn.
"""
