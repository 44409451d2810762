"""The shaft as a problem file describes it, and the same shaft with a symbol for every quantity."""

from collections.abc import Sequence
from typing import Annotated, Literal

from msgspec import Struct
from pydantic import Field, PlainValidator

from generator.derivation.steps import Derivation
from generator.errors import InputError, suggestion
from generator.mechanics.model import Bore, Force, Length, Moment, Ratio, Stress
from generator.mechanics.shaft import wording as w
from generator.notation.expression import Expr, Number, Symbol, substitute, total
from generator.notation.symbols import node_letter
from generator.schema import Table

MAX_SEGMENTS = 50


class SegmentTable(Table):
    length: Length
    diameter: Length
    bore: Bore | None = None
    G: Stress | None = None
    tau_limit: Stress | None = None


class TorqueTable(Table):
    at: Annotated[int, Field(strict=True)]
    value: Moment


class DistributedTable(Table):
    segment: Annotated[int, Field(strict=True)]
    start: Force
    end: Force | None = None  # the same as at the start


class ShaftTable(Table):
    supports: Literal["fixed-fixed", "fixed-free", "free-fixed"]
    segments: tuple[SegmentTable, ...] = Field(min_length=1, max_length=MAX_SEGMENTS)
    torques: tuple[TorqueTable, ...] = Field(default=(), max_length=2 * MAX_SEGMENTS)
    distributed: tuple[DistributedTable, ...] = Field(default=(), max_length=2 * MAX_SEGMENTS)
    load: Annotated[Symbol, PlainValidator(lambda name: Symbol(str(name).strip()))] | None = None
    phi_limit: Ratio | None = None

    def torque_at(self, node: int) -> Expr | None:
        values = [torque.value for torque in self.torques if torque.at == node]
        return total(values) if values else None

    def distributed_on(self, segment: int) -> tuple[Expr, Expr] | None:
        loads = [load for load in self.distributed if load.segment == segment]
        if not loads:
            return None
        return total(load.start for load in loads), total(load.end or load.start for load in loads)


class Distributed(Struct, frozen=True):
    """Torque per length, linear along a segment."""

    start: Symbol
    end: Symbol

    @property
    def uniform(self) -> bool:
        return self.start == self.end


class Segment(Struct, frozen=True):
    number: int
    length: Symbol
    diameter: Symbol
    bore: Symbol | None
    modulus: Symbol | None
    stress_limit: Symbol | None
    distributed: Distributed | None

    @property
    def letters(self) -> str:
        return node_letter(self.number - 1) + node_letter(self.number)

    def to_power(self, power: int) -> Expr:
        """D^n - d^n."""
        return self.diameter**power - self.bore**power if self.bore else self.diameter**power


class Shaft(Struct, frozen=True):
    segments: tuple[Segment, ...]
    torques: tuple[Symbol | None, ...]  # one for each node
    left_fixed: bool
    right_fixed: bool
    load: Symbol | None
    rotation_limit: Symbol | None
    reference_diameter: Symbol
    reference_length: Symbol

    @property
    def indeterminate(self) -> bool:
        return self.left_fixed and self.right_fixed


def build_shaft(d: Derivation, table: ShaftTable) -> Shaft:
    _check(d, table)
    rows = table.segments
    lengths = _named(d, "L", [row.length for row in rows], "mm")
    diameters = _named(d, "d", [row.diameter for row in rows], "mm")
    moduli = _named(d, "G", [row.G for row in rows], "MPa")
    limits = _named(d, "tau_lim", [row.tau_limit for row in rows], "MPa")
    segments = []
    for number, row in enumerate(rows, 1):
        length, diameter = lengths[number - 1], diameters[number - 1]
        assert length and diameter
        bore = None
        if row.bore and not d.holds(row.bore.equals(0)):
            bore = d.given(f"d_i{number}", row.bore, "mm", w.BORE.fill(index=number))
        distributed = _distributed(d, number, table.distributed_on(number))
        segments.append(
            Segment(number, length, diameter, bore, moduli[number - 1], limits[number - 1], distributed)
        )
    torques = [table.torque_at(node) for node in range(len(rows) + 1)]
    return Shaft(
        segments=tuple(segments),
        torques=tuple(
            d.given(f"M_{node_letter(node)}", torque, "N*m") if torque else None
            for node, torque in enumerate(torques)
        ),
        left_fixed=table.supports.startswith("fixed"),
        right_fixed=table.supports.endswith("fixed"),
        load=table.load,
        rotation_limit=d.given("phi_allow", table.phi_limit, "rad") if table.phi_limit else None,
        reference_diameter=_reference(d, [row.diameter for row in rows], segments[0].diameter),
        reference_length=_reference(d, [row.length for row in rows], segments[0].length),
    )


def _named(d: Derivation, stem: str, fields: Sequence[Expr | None], unit: str) -> list[Symbol | None]:
    """A symbol for each segment's field, or one for all where they are the same number."""
    first = fields[0]
    if isinstance(first, Number) and all(field == first for field in fields):
        return [d.given(stem, first, unit)] * len(fields)
    joint = "" if "_" in stem else "_"
    return [
        d.given(f"{stem}{joint}{number}", field, unit) if field else None
        for number, field in enumerate(fields, 1)
    ]


def _reference(d: Derivation, fields: list[Expr], otherwise: Symbol) -> Symbol:
    """The one parameter that all these are multiples of, if there is one."""
    names = {name for field in fields for name in field.names}
    alike = [name for name in names if d.unit_of(name).dimension == d.unit_of(otherwise.name).dimension]
    return Symbol(alike[0]) if len(alike) == 1 and d.holds(Symbol(alike[0]) > 0) else otherwise


def _distributed(d: Derivation, number: int, load: tuple[Expr, Expr] | None) -> Distributed | None:
    if load is None:
        return None
    start, end = load
    if d.holds(start.equals(end)):
        uniform = d.given(f"m_{number}", start, "N*m/m")
        return Distributed(uniform, uniform)
    return Distributed(
        d.given(f"m_{number}{node_letter(number - 1)}", start, "N*m/m"),
        d.given(f"m_{number}{node_letter(number)}", end, "N*m/m"),
    )


def _check(d: Derivation, table: ShaftTable) -> None:
    count = len(table.segments)
    with_modulus = any(row.G for row in table.segments)
    for number, row in enumerate(table.segments, 1):
        if row.bore:
            d.require(row.bore < row.diameter, f"segments[{number}].bore: must be smaller than the diameter")
        if with_modulus and not row.G:
            raise InputError(f"segments[{number}].G: this key is missing; give it for every segment or none")
    for number, torque in enumerate(table.torques, 1):
        if not 0 <= torque.at <= count:
            raise InputError(
                f"torques[{number}].at: there is no node {torque.at}; the nodes are 0 to {count}"
            )
    for number, load in enumerate(table.distributed, 1):
        if not 1 <= load.segment <= count:
            raise InputError(
                f"distributed[{number}].segment: the segments are 1 to {count}, not {load.segment}"
            )
    if not table.torques and not table.distributed:
        raise InputError("torques: the shaft carries no load; give torques or distributed")
    if table.load is not None:
        _check_load(d, table, table.load.name)


def _check_load(d: Derivation, table: ShaftTable, name: str) -> None:
    if name not in d.givens:
        raise InputError(
            f"load: '{name}' is not a parameter with a value or unit{suggestion(name, d.givens)}"
        )
    loads = [torque.value for torque in table.torques]
    loads += [value for load in table.distributed for value in (load.start, load.end) if value]
    doubled = {name: 2 * Symbol(name)}
    if not all(d.holds(substitute(load, doubled).equals(2 * load)) for load in loads):
        raise InputError(f"load: every load must be a multiple of '{name}'")
    if any(name in field.names for row in table.segments for _, field in row if field):
        raise InputError(f"load: '{name}' may scale the loads only, not the segments")
