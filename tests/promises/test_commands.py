"""Every command line that a released version took is still taken. Add to the table; never take away."""

import click
import pytest

from fast_ld.cli import main

FACETS = "topical|geographic|chronological|form|personal|corporate|meeting|event|title"

# ARGUMENT, --flag, --option=VALUE or --option=its|choices. "..." may repeat, and "!" is required.
RELEASED = {
    "build": """INPUTS...! --store=DIR --base-uri=URI --lcsh=FILE... --fast=FILE... --oclc-uris --classic
        --min-usage=N --strict --fresh --workers=N --scheduler=ADDRESS --encoding=NAME --column=NAME""",
    "check": """TEXTS... --file=FILE... --lcsh=FILE... --store=DIR --category=NAME --format=text|json
        --encoding=NAME --column=NAME""",
    "cumulate": "SUPPLEMENTS...! --store=DIR --format=tsv|list|html -o=FILE --output=FILE --encoding=NAME",
    "demo": "--port=N",
    "diff": "FIRST LAST --store=DIR --format=tsv|sparql|list|html -o=FILE --output=FILE",
    "enrich": "INPUTS...! -o=FILE! --output=FILE! --store=DIR --report=FILE --workers=N --scheduler=ADDRESS",
    "export": f"""--store=DIR --format=nt|ttl|rdf|jsonld|marc|marcxml|csv|list! --facet={FACETS} --area=CODE
        -o=FILE --output=FILE""",
    "facet": """TEXTS... --file=FILE... --store=DIR --classic --format=text|json|dc --encoding=NAME
        --column=NAME""",
    "forms": """TEXTS... --file=FILE... -o=FILE --output=FILE --usage --format=text|json --encoding=NAME
        --column=NAME""",
    "push": "--endpoint=URL! --store=DIR --graph=URI --update-url=URL --graph-store-url=URL --full",
    "query": """TEXT --store=DIR --endpoint=URL --format=table|csv|json|ttl --example=NAME --examples
        --encoding=NAME""",
    "releases": "--store=DIR",
    "resolve": "TEXT! --store=DIR --format=text|ttl|jsonld",
    "rollback": "--store=DIR",
    "serve": "--store=DIR --host=HOST --port=N",
    "update": "CHANGES...! --store=DIR --dry-run --strict --encoding=NAME",
    "validate": "FILE --store=DIR --shapes=FILE --format=text|json|ttl",
}
DEFAULTS = [
    ("build", "--store", "published"),
    ("build", "--min-usage", 1),
    ("check", "--format", "text"),
    ("cumulate", "--format", "tsv"),
    ("demo", "--port", 8000),
    ("diff", "--format", "tsv"),
    ("facet", "--format", "text"),
    ("forms", "--format", "text"),
    ("resolve", "--format", "text"),
    ("serve", "--host", "127.0.0.1"),
    ("serve", "--port", 8000),
    ("validate", "--format", "text"),
]


def parameters(name):
    return main.get_command(click.Context(main), name).params


def options(name):
    return {
        spelling: option
        for option in parameters(name)
        if isinstance(option, click.Option)
        for spelling in option.opts
    }


def released(name, *, of_options):
    return [word for word in RELEASED[name].split() if word.startswith("-") == of_options]


@pytest.mark.parametrize("name", RELEASED)
def test_options_are_still_taken(name):
    offered = options(name)
    for word in released(name, of_options=True):
        spelling, _, value = word.rstrip("!.").partition("=")
        option = offered[spelling]
        assert option.is_flag == (not value), word
        assert option.multiple or "..." not in word, word
        if "|" in value:
            assert set(value.split("|")) <= set(option.type.choices), word


@pytest.mark.parametrize("name", RELEASED)
def test_arguments_are_still_taken(name):
    arguments = [parameter for parameter in parameters(name) if isinstance(parameter, click.Argument)]
    words = released(name, of_options=False)
    assert len(arguments) >= len(words)
    assert [argument.nargs for argument in arguments[: len(words)]] == [
        -1 if "..." in word else 1 for word in words
    ]


@pytest.mark.parametrize("name", RELEASED)
def test_nothing_more_is_required(name):
    was_required = {word.rstrip("!.").partition("=")[0] for word in RELEASED[name].split() if "!" in word}
    required = {
        parameter.opts[0] if isinstance(parameter, click.Option) else parameter.name.upper()
        for parameter in parameters(name)
        if parameter.required
    }
    assert required <= was_required


@pytest.mark.parametrize(("name", "spelling", "default"), DEFAULTS)
def test_default_is_unchanged(name, spelling, default):
    assert options(name)[spelling].default == default


@pytest.mark.parametrize("flag", ["-h", "--help", "--version"])
def test_program_describes_itself(cli, flag):
    assert cli(flag).exit_code == 0
