"""Hands a plan what the selected packs say of wind, snow and imposed loads."""

from collections.abc import Callable
from dataclasses import fields, replace
from functools import partial
from typing import Any, TypeVar

from wythe.base.errors import InputError, NotVerifiable
from wythe.packs.basis import Basis
from wythe.packs.lending import own_or_lent
from wythe.plan.site.rules import SiteRules
from wythe.statics.site import SnowRules, WindRules

Rules = TypeVar("Rules", WindRules, SnowRules)


def _guarded(basis: Basis, function: Callable[..., Any], *arguments: Any) -> Any:
    """A pack that fails is named, and its value is then not known."""
    try:
        return function(*arguments)
    except InputError:
        raise
    except Exception as error:
        raise NotVerifiable(basis.blame(error)) from None


def _rules(basis: Basis, hook: Callable[..., Any], kind: type[Rules]) -> Rules | None:
    ask = partial(hook, project=basis.project, parameters=basis.parameters)
    try:
        rules = _guarded(basis, ask)
    except NotVerifiable:
        return None
    if not isinstance(rules, kind):
        return None
    functions = {each.name: getattr(rules, each.name) for each in fields(rules)}
    return replace(rules, **{name: partial(_guarded, basis, each) for name, each in functions.items() if each})


def site_rules(basis: Basis) -> SiteRules:
    """The packs are asked only for what the building has."""
    hooks, building = basis.hooks.relay, basis.project.building

    def imposed(use: str) -> Any:
        return hooks.wythe_imposed_load(project=basis.project, parameters=basis.parameters, use=use)

    return SiteRules(
        _rules(basis, hooks.wythe_wind_rules, WindRules) if building.wind else None,
        _rules(basis, hooks.wythe_snow_rules, SnowRules) if building.snow else None,
        partial(_guarded, basis, imposed),
        partial(own_or_lent, basis),
    )
