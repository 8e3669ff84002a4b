"""Cruises and stays: one card over several days, each of which is an ordinary trip."""
