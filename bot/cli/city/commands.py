"""The list of city commands."""

import typer

from bot.cli.city import city, editing, fetching, importing, looking

app = typer.Typer(
    help=city.__doc__, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)

app.command("import")(importing.import_city)
app.command()(fetching.fetch)
app.command("list")(looking.list_cities)
app.command()(looking.places)
app.command()(looking.times)
app.command()(looking.export)
app.command()(looking.history)
app.command()(looking.reports)
app.command()(editing.add)
app.command()(editing.edit)
app.command()(editing.hide)
app.command()(editing.close)
app.command()(editing.reset)
app.command("set-time")(editing.set_time)
app.command("set")(editing.set_city)
app.command("drop-timetable")(editing.drop_timetable)
app.command()(editing.dismiss)
app.command()(editing.undo)
app.command()(editing.remove)
