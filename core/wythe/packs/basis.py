"""All that a member needs of its project and of the selected packs. It is settled once, and members share it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar

from wythe.base.errors import KeyPath, NotVerifiable
from wythe.calc.parameters import Parameters
from wythe.combinations.matrix import Rule
from wythe.model.base import with_values
from wythe.model.masonry import FireRow
from wythe.model.project import Project
from wythe.model.settings import Code
from wythe.packs.blame import pack_at_fault
from wythe.packs.data.manifest import Input
from wythe.packs.debugging import show_traceback
from wythe.packs.discovery import Pack, usable
from wythe.packs.manager import Hooks


class PackFault(Exception):
    """A pack raised, or returned nonsense. The text names it."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Basis:
    """`project` holds the settings and the masonry, and no member. `shared` keeps what members have in common.

    `faults` gathers what the packs did wrong, for the conformance kit.
    """

    project: Project
    standard: str
    packs: tuple[Pack, ...]
    hooks: Hooks
    parameters: Parameters
    situations: frozenset[str]
    fire_rows: tuple[FireRow, ...]
    # The [code] as the user wrote it, before the standard's defaults were filled in.
    stated_code: Code | None = None
    shared: dict[object, Any] = field(default_factory=dict)
    faults: set[str] = field(default_factory=set)
    # Up to this many combinations, all are tried.
    longest_list: ClassVar[float] = 2500

    @cached_property
    def is_searchable(self) -> bool:
        """Whether every pack that has a say in the checks allows a search for their governing combinations."""
        hooks = (getattr(self.hooks.relay, name) for name in ("wythe_conditions", "wythe_checks", "wythe_derive"))
        speaking = {each.plugin_name for hook in hooks for each in hook.get_hookimpls()}
        return all(pack.manifest.pack.searchable for pack in self.packs if pack.name in speaking)

    @cached_property
    def inputs(self) -> dict[str, Input]:
        """The keys that the selected packs declare, by name. The annex has the last word."""
        return {each.name: each for pack in reversed(self.packs) for each in pack.manifest.input}

    @cached_property
    def unread(self) -> tuple[str, ...]:
        """The keys that some pack claims as its input, and no selected pack does."""

        def claimed(packs: Iterable[Pack]) -> set[str]:
            manifests = [pack.manifest for pack in packs]
            return {key for each in manifests for key in (*each.pack.inputs, *(own.name for own in each.input))}

        return tuple(sorted(claimed(usable().values()) - claimed(self.packs)))

    @cached_property
    def withdrawn(self) -> frozenset[str]:
        """The ids and rules of the checks that any selected pack withdraws."""
        return frozenset(name for pack in self.packs for name in pack.manifest.pack.withdraws_checks)

    def varied(self, changes: tuple[tuple[KeyPath, Any], ...]) -> "Basis":
        """The same packs, with other values for the masonry or the building."""
        if changes and changes not in self.shared:
            self.shared[changes] = replace(self, project=with_values(self.project, changes), shared={})
        return self.shared[changes] if changes else self

    def rules(self, situation: str) -> Sequence[Rule]:
        """The packs' combination rules for a design situation."""
        hook = self.hooks.relay.wythe_combination_rules
        rules: Sequence[Rule] = hook(project=self.project, parameters=self.parameters, situation=situation)
        if not rules:
            raise NotVerifiable(f"no selected pack has rules for {situation} combinations")
        if not all(isinstance(rule, Rule) for rule in rules):
            names = ", ".join(each.plugin_name for each in hook.get_hookimpls())
            raise PackFault(f"one of the packs {names} gave combination rules that are not rules")
        return rules

    def named_rules(self, situation: str) -> Sequence[Rule]:
        """The rules of a situation if any has a name, and else none."""
        key = ("named rules", situation)
        if key not in self.shared:
            rules = self.rules(situation)
            self.shared[key] = rules if any(rule.name for rule in rules) else ()
        found: Sequence[Rule] = self.shared[key]
        return found

    def blame(self, error: Exception) -> str:
        """Why a calculation stopped. Unless it only lacked something, this names the pack at fault."""
        if isinstance(error, NotVerifiable):
            return str(error)
        fault = self._fault(error)
        if fault not in self.faults:
            show_traceback(error)
        self.faults.add(fault)
        return fault

    def _fault(self, error: Exception) -> str:
        if isinstance(error, PackFault):
            return str(error)
        if pack := pack_at_fault(error, self.packs):
            return f"the pack '{pack.name}' failed ({type(error).__name__}: {error})"
        names = ", ".join(pack.name for pack in self.packs)
        return f"the calculation with the packs {names} failed ({type(error).__name__}: {error})"
