"""Reading what travellers type.

`line.read_line` is the way in. A language's file in `words/` maps its phrases to concepts
(`lexicon`), a line becomes tokens of those concepts (`tokens`) in clauses (`clauses`), and rules
that know no language take the tokens out one by one (`asking`, `schedule`, `wanting`). Whatever
no rule took is unread. On a plan, what the rules made of it is then held against what example lines
suggest (`gist`, `opinion`). A line that is still in doubt changes nothing without asking.
"""
