"""A dated plan as it is lived. `advance` takes each event, and `alarms` says what is due when."""
