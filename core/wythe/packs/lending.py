"""Values of one standard that a plan needs under every other, such as how far off centre a seismic force acts."""

from wythe.base.errors import NotVerifiable
from wythe.calc.parameters import Parameters
from wythe.packs.basis import Basis
from wythe.packs.discovery import Pack, usable


def own_or_lent(basis: Basis, name: str) -> float:
    """The value of a table in the selected packs. Where they lack it, the shipped pack that marks it `lent` gives its own.

    Only shipped packs lend, so that installing a pack changes no result of a project that does not select it.
    """
    if basis.parameters.find(name):
        return basis.parameters.number(name)
    lender = _shipped_pack_with(name)
    default_edition = next(iter(lender.manifest.pack.editions))
    tables = Parameters([lender.layer(default_edition)], basis.parameters.checked)
    # A value that is lent is used too, and the result lists it if it is unconfirmed.
    tables.used = basis.parameters.used
    return tables.number(name)


def _shipped_pack_with(name: str) -> Pack:
    for pack in usable().values():
        if pack.is_shipped and any(table.lent and table.name == name for table in pack.manifest.parameter):
            return pack
    raise NotVerifiable(f'no selected pack gives "{name}"; give it under [code.parameters]')
