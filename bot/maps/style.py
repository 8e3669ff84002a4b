"""Colours, and sizes in pixels. A phone shows the map at about two fifths of its size."""

WIDTH = 960
MARGIN = 26

WHITE = "#ffffff"
INK = "#16263b"
QUIET_INK = "#566273"
RULE = "#c9cdd3"
PAPER = "#f6f3ec"

# Blue and orange stay apart for the colour-blind, and in grey on paper.
WALK = "#1668d6"
RIDE = "#e2590b"
TAXI = "#7a2fb5"
MEAL = "#a3480a"
ORIGIN = "#0d7d54"

TITLE_SIZE = 38
NAME_SIZE = 29
NOTE_SIZE = 26
STREET_SIZE = 22
CREDIT_SIZE = 21

MARKER_RADIUS = 24
