"""The command line: a thin rim around the library."""

import io
import os
import pkgutil
import sqlite3
import sys
from importlib import import_module
from typing import Any

import click

from fast_ld.cli import commands
from fast_ld.errors import AFTER_DAMAGE, FastLdError


class _Commands(click.Group):
    """Loads a command only when it is called, and turns errors into plain messages."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        _make_output_safe()
        return super().main(*arguments, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:  # the reader, such as `head`, has what it wants
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except FastLdError as error:
            raise click.ClickException(str(error)) from error
        except sqlite3.DatabaseError as error:
            from fast_ld.store.damage import is_damage

            advice = f"; {AFTER_DAMAGE}" if is_damage(error) else ""
            raise click.ClickException(f"the store's database cannot be used: {error}{advice}") from error
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from error


def _make_output_safe() -> None:
    """Data is UTF-8 whatever the locale. A message escapes what the locale cannot show."""
    for stream, encoding in ((sys.stdout, "utf-8"), (sys.stderr, None)):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="fast-ld")
def main() -> None:
    """Publish FAST subject headings as linked data. Start with `fast-ld demo`."""
