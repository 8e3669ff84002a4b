"""A group's rules: ballots, private needs, exchanges and the runoff. All are pure."""
