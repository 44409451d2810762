"""Template files, built in or a teacher's own."""

import os
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pydantic import Field

from generator.errors import InputError, located, suggestion
from generator.files import BUNDLED
from generator.mechanics import model_named
from generator.schema import Table, Texts, checked, read_toml
from generator.variants.settings import Marking, Parts, Spellings

EXERCISES = BUNDLED / "exercises"


class FormTable(Table):
    """What differs in one form. `fields` are put into the model's table."""

    parameters: dict[str, Any] = Field(default_factory=dict)
    fields: dict[str, Any] = Field(default_factory=dict)
    constraints: tuple[str, ...] = ()
    parts: Parts | None = None
    statement: Texts | None = None
    largest_number: int = Field(default=9999, ge=1)  # in a formula's key


class TemplateTable(Marking):
    model: str
    title: Texts | None = None
    statement: Texts
    parts: Parts
    parameters: dict[str, Any] = Field(default_factory=dict)
    constraints: tuple[str, ...] = ()
    symbols: Spellings = Field(default_factory=dict)
    numeric: FormTable = FormTable()
    symbolic: FormTable = FormTable()


@dataclass(frozen=True)
class Template:
    path: Path
    table: TemplateTable
    structure: dict[str, Any]  # the model's own table

    @cached_property
    def name(self) -> str:
        return self.path.stem

    @cached_property
    def built_in(self) -> bool:
        return self.path.parent == EXERCISES

    @cached_property
    def place(self) -> str:
        """How messages refer to it."""
        return self.name if self.built_in else str(self.path)


def built_in_names() -> list[str]:
    return sorted(path.stem for path in EXERCISES.glob("*.toml"))


@cache
def built_in(name: str) -> Template:
    if name not in built_in_names():
        raise InputError(f"unknown template '{name}'{suggestion(name, built_in_names())}")
    return read_template(EXERCISES / f"{name}.toml")


def find_template(name: str, folder: Path) -> Template:
    """A built-in name, or a path from `folder` with or without its ending."""
    if name in built_in_names():
        return built_in(name)
    for candidate in (name, f"{name}.toml"):
        if _is_file(path := folder / candidate.replace("\\", "/")):
            return read_template(path)
    beside = [path.name if name.endswith(".toml") else path.stem for path in folder.glob("*.toml")]
    hint = suggestion(name, [*built_in_names(), *beside])
    raise InputError(
        f"unknown template '{name}': it is neither built in nor a file in {folder.resolve()}{hint}"
    )


def read_template(path: Path) -> Template:
    content = read_toml(path)
    with located(path):
        model = str(content.get("model"))
        fields = model_named(content.get("model")).table.model_fields
        structure = content.pop(model, None)
        for key in content.keys() & fields.keys():
            written = f"[[{model}.{key}]]" if isinstance(content[key], list) else f"it under [{model}]"
            raise InputError(f"{key}: this belongs to the model; write {written}")
        # TOML gives a key to the table above it, where a setting would pass for a parameter.
        for name, table in ((model, structure), ("parameters", content.get("parameters"))):
            for key in table.keys() & TemplateTable.model_fields.keys() if isinstance(table, dict) else ():
                raise InputError(f"{name}.{key}: this is a setting; move it above the first [table]")
        checked_table = checked(TemplateTable, content)
        if not isinstance(structure, dict):
            raise InputError(f"the table [{model}] is missing")
        return Template(path, checked_table, structure)


def file_beside(owner: Path, name: str) -> Path:
    """A file that a template or exam names. Those are passed round, so it must lie in their own folder."""
    folder = owner.parent.resolve()
    path = folder / name.replace("\\", "/")
    if "\0" not in name and not Path(os.path.realpath(path)).is_relative_to(folder):
        raise InputError(f"'{name}' is outside the folder of {owner.name}; copy it into that folder")
    if not _is_file(path):
        hint = suggestion(name, [each.name for each in folder.glob("*.*")])
        raise InputError(f"there is no file {name!r:.80} beside {owner.name}{hint}")
    return path


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name too long for the system
        return False
