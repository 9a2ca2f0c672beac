"""A query that is kept in a file."""

from pathlib import Path

from fast_ld.errors import InputError
from fast_ld.problems import Problems
from fast_ld.readers.sources.lines import read_lines
from fast_ld.readers.sources.opening import open_sources
from fast_ld.readers.sources.reading import Reading
from fast_ld.settings import MAX_QUERY_BYTES


def read_query(path: Path, problems: Problems, encoding: str | None = None) -> str:
    if path.is_dir():
        raise InputError(f"{path} is a folder; name the file that holds the query")
    text, limit = "", MAX_QUERY_BYTES.value
    for source in open_sources(path):
        for line in read_lines(source, Reading(problems, encoding)):
            text += line
            if len(text) > limit:
                raise MAX_QUERY_BYTES.exceeded(f"the query in {path}")
    if not text.strip():
        raise InputError(f"{path} is empty")
    return text
