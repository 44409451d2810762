"""The section as a problem file describes it, and the same section with a symbol for every quantity."""

from typing import Annotated, Literal

from msgspec import Struct
from pydantic import Field

from generator.derivation.steps import Derivation
from generator.errors import InputError
from generator.mechanics.model import Bore, Force, Length, Stress
from generator.mechanics.section import wording as w
from generator.mechanics.section.shapes import Band, Layer, Round, Symmetric
from generator.mechanics.section.unsymmetric import Unsymmetric
from generator.notation.expression import Expr, Symbol, total
from generator.notation.folding import folded
from generator.schema import Table

MAX_LAYERS = 30

Criterion = Literal["von-mises", "tresca"]
Shape = Symmetric | Unsymmetric | Round

_DIMENSIONS = {
    "rectangle": ("b", "h"),
    "circle": ("d", "bore"),
    "thin-I": ("b", "h", "t"),
    "layers": ("layers",),
}


class LayerTable(Table):
    width: Length
    height: Length


class SectionTable(Table):
    shape: Literal["rectangle", "circle", "thin-I", "layers"]
    b: Length | None = None
    h: Length | None = None
    t: Length | None = None
    d: Length | None = None
    bore: Bore | None = None
    layers: tuple[LayerTable, ...] = Field(default=(), min_length=1, max_length=MAX_LAYERS)
    yield_stress: Stress | None = None
    N: Force | None = None
    Q: Force | None = None
    method: Literal["exact", "core"] = "exact"
    criterion: Criterion = "von-mises"
    branch: Annotated[int, Field(strict=True, ge=1)] | None = None


class Section(Struct, frozen=True):
    shape: Shape
    yield_stress: Symbol | None


def build_section(d: Derivation, table: SectionTable) -> Section:
    _check_dimensions(table)
    _check_loading(table)
    shape = _shape(d, table)
    if table.N and isinstance(shape, Unsymmetric):
        raise InputError(
            "N: a normal force needs a section that is symmetric about the bending axis; these layers are not"
        )
    return Section(shape, d.given("sigma_y", table.yield_stress, "MPa") if table.yield_stress else None)


def _shape(d: Derivation, table: SectionTable) -> Shape:
    if table.layers:
        return _stack(d, _merged(d, table.layers))
    if table.d:
        diameter = _length(d, "d", table.d)
        if not table.bore or d.holds(table.bore.equals(0)):
            return Round(diameter, None)
        d.require(table.bore < table.d, "bore: must be smaller than the diameter d")
        return Round(diameter, d.given("d_i", table.bore, "mm", w.BORE))
    assert table.b and table.h
    width, height = _length(d, "b", table.b), _length(d, "h", table.h)
    if not table.t:
        return Symmetric((Layer(width, height),), (Band(width, None, height),))
    d.require(table.t < table.h, "t: must be smaller than the height h")
    d.require(table.t < table.b, "t: must be smaller than the width b")
    thickness = d.given("t_0" if "t" in d.givens else "t", table.t, "mm")
    return Symmetric((Layer(thickness, height),), (Band(thickness, None, height),), Layer(width, thickness))


def _length(d: Derivation, letter: str, field: Expr) -> Symbol:
    """A dimension takes the capital letter where a parameter has the small one: H = 2h."""
    return d.given(letter.upper() if letter in d.givens else letter, field, "mm")


def _merged(d: Derivation, rows: tuple[LayerTable, ...]) -> list[tuple[Expr, Expr]]:
    """Widths and heights, with neighbours of one width as one layer, so that no cut hides a symmetry."""
    merged: list[tuple[Expr, Expr]] = []
    for row in rows:
        if merged and d.holds(row.width.equals(merged[-1][0])):
            merged[-1] = (merged[-1][0], folded(merged[-1][1] + row.height))
        else:
            merged.append((row.width, row.height))
    return merged


def _stack(d: Derivation, rows: list[tuple[Expr, Expr]]) -> Shape:
    symmetric = all(
        d.holds(field.equals(mirrored))
        for row, mirror in zip(rows, reversed(rows), strict=True)
        for field, mirrored in zip(row, mirror, strict=True)
    )
    layers = [
        Layer(d.given(f"b_{number}", width, "mm"), d.given(f"h_{number}", height, "mm"))
        for number, (width, height) in enumerate(rows[: len(rows) // 2 + 1] if symmetric else rows, 1)
    ]
    if not symmetric:
        return Unsymmetric(tuple(layers), _length(d, "h", total(layer.height for layer in layers)))
    *outer, middle = layers
    bands = [Band(middle.width, None, middle.height)]
    for number, layer in reversed(list(enumerate(outer, 1))):
        inner = bands[-1].outer
        span = inner + 2 * layer.height
        height = d.given(f"H_{number}", span, "mm") if number > 1 else _length(d, "h", span)
        bands.append(Band(layer.width, inner, height))
    return Symmetric((*layers, *reversed(outer)), tuple(bands))


def _check_dimensions(table: SectionTable) -> None:
    own = _DIMENSIONS[table.shape]
    for name in (name for names in _DIMENSIONS.values() for name in names):
        if getattr(table, name) and name not in own:
            raise InputError(f"{name}: the shape '{table.shape}' has no such key; it takes {', '.join(own)}")
    for name in own:
        if not getattr(table, name) and name != "bore":
            raise InputError(f"{name}: this key is missing; the shape '{table.shape}' takes {', '.join(own)}")


def _check_loading(table: SectionTable) -> None:
    if table.N and table.Q:
        raise InputError("Q: bending with both N and Q is not covered; give one of them")
    if table.Q and table.shape != "rectangle":
        raise InputError(f"Q: a shear force is covered for the shape 'rectangle' only, not '{table.shape}'")
    if table.method == "core" and table.shape != "circle":
        raise InputError(f"method: 'core' is for the shape 'circle' only, not '{table.shape}'")
    if not (table.N or table.Q):
        if table.branch:
            raise InputError("branch: there is no yield curve without a force; give N or Q")
        return
    force = "N" if table.N else "Q"
    if not table.yield_stress:
        raise InputError(f"yield_stress: this key is missing; it is needed with {force}")
    fields = [table.b, table.h, table.t, table.d, table.bore, table.yield_stress]
    fields += [field for row in table.layers for field in (row.width, row.height)]
    for name in {"M", force} & {name for field in fields if field for name in field.names}:
        raise InputError(
            f"{force}: the yield curve is written in M and {force}; rename the parameter '{name}'"
        )
