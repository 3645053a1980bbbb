"""The packs that one project selects, in a plugin manager of their own."""

from collections.abc import Iterator
from contextlib import contextmanager

from wythe.base.errors import InputError, Problem, did_you_mean
from wythe.calc.parameters import Checked, Layer, Parameters
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.data.manifest import About, OfficeFile
from wythe.packs.data.overrides import project_layer, read_office_file, read_office_text
from wythe.packs.data.products import unresolved_products
from wythe.packs.discovery import Pack, execution_classes, find, usable
from wythe.packs.manager import hooks_of
from wythe.result import PackRecord


class Selection:
    """`packs` runs from the first asked to the last: annex, supplements, standard, and what the standard needs.

    `office_text` is the parameter file as it was read. Hand it on, so that one result rests on one version of the file.
    """

    def __init__(self, project: Project, office_text: str | None = None) -> None:
        self.office_text = office_text
        self.code = project.code
        self.messages: list[str] = []
        self._problems: list[Problem] = []
        self.standard = find(self.code.standard, "standard", "code", "standard")
        self.packs = self._choose()
        self.edition = self._edition()
        self.method = self._option("method", "methods")
        self.combination = self._option("combination", "combinations")
        options = {"edition": self.edition, "method": self.method, "combination": self.combination}
        self.code = self.code.model_copy(update=options)
        self.editions = {pack.name: self._edition_of(pack) for pack in self.packs}
        annexes = (self.editions[pack.name] for pack in self.packs if pack.manifest.pack.kind == "annex")
        annex_edition = next(annexes, None)
        if self.code.annex_edition and annex_edition is None:
            self.messages.append("No annex is selected, so annex_edition does not apply.")
        self._refuse_conflicts()
        self._refuse_unknown_class()
        layers = [pack.layer(self.editions[pack.name]) for pack in self.packs]
        self.office = OfficeFile.model_construct()
        checked: dict[str, Checked] = {}
        own: list[Layer] = []
        with self._collecting():
            overrides, foreign = project_layer(project, layers)
            own.append(overrides)
            self.messages += [f"The parameter {key} belongs to packs that are not selected." for key in foreign]
        if self.code.parameter_file:
            with self._collecting():
                if self.office_text is None:
                    self.office_text = read_office_text(project)
                self.office, checked = read_office_file(project, layers, self.office_text)
                own.append(self.office.layer(self.code.parameter_file, self.edition, self.code.parameter_file))
        self.own_layers = own
        self._problems += unresolved_products(project)
        if self._problems:
            raise InputError(self._problems)
        self.parameters = Parameters([*own, *layers], checked)
        self.messages += [note for about in self.abouts() for note in about.notes]
        tables = (self.office, *(pack.manifest for pack in self.packs))
        self.basis = Basis(
            project=project.model_copy(
                update={
                    "code": self.code.model_copy(update={"annex_edition": annex_edition}),
                    "wall": (),
                    "column": (),
                    "storey": (),
                }
            ),
            standard=self.standard.name,
            packs=tuple(self.packs),
            hooks=hooks_of(tuple(self.packs)),
            parameters=self.parameters,
            situations=frozenset(situation for about in self.abouts() for situation in about.situations),
            fire_rows=tuple(row for table in tables for row in table.fire),
            stated_code=project.code,
        )

    def abouts(self) -> list[About]:
        """The [pack] table of each."""
        return [pack.manifest.pack for pack in self.packs]

    def records(self) -> tuple[PackRecord, ...]:
        """For the result: each pack, with its version and the edition that is used."""
        return tuple(
            PackRecord(pack.name, about.kind, about.title, about.version, about.editions[self.editions[pack.name]])
            for pack, about in zip(self.packs, self.abouts(), strict=True)
        )

    @contextmanager
    def _collecting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._problems += error.problems

    def _choose(self) -> list[Pack]:
        code, standard, packs = self.code, self.standard.name, []
        if code.annex and code.annex != "none":
            with self._collecting():
                annex = find(code.annex, "annex", "code", "annex")
                if standard in annex.manifest.pack.standards:
                    packs.append(annex)
                elif others := [name for name, p in usable("annex").items() if standard in p.manifest.pack.standards]:
                    text = f"the annex '{annex.name}' does not serve {standard}; use one of: {', '.join(others)}"
                    raise InputError(text, "code", "annex")
                else:
                    self.messages.append(f"{standard} has no annexes, so {annex.name} does not apply.")
        for index, name in enumerate(dict.fromkeys(code.supplements)):
            with self._collecting():
                supplement = find(name, "supplement", "code", "supplements", index)
                if standard in supplement.manifest.pack.standards:
                    packs.append(supplement)
                else:
                    self.messages.append(f"The supplement {name} does not serve {standard}, and is not applied.")
        packs.append(self.standard)
        for pack in packs:
            for name in pack.manifest.pack.requires:
                if all(name != each.name for each in packs):
                    with self._collecting():
                        packs.append(find(name, "basis", "code", "standard"))
        return packs

    def _edition(self) -> str:
        wanted, editions = self.code.edition, self.standard.manifest.pack.editions
        if wanted is None or wanted in editions:
            return wanted or next(iter(editions))
        if len(editions) == 1 and any(wanted in pack.manifest.pack.editions for pack in usable("standard").values()):
            self.messages.append(f"{self.standard.name} has one edition, so edition = {wanted} does not apply.")
        else:
            self._problems.append(
                Problem(f"unknown edition '{wanted}'; use one of: {', '.join(editions)}", ("code", "edition"))
            )
        return next(iter(editions))

    def _edition_of(self, pack: Pack) -> str:
        about, wanted = pack.manifest.pack, self.code.annex_edition
        usual = self.edition if self.edition in about.editions else next(iter(about.editions))
        if about.kind != "annex" or wanted is None:
            if about.kind == "annex" and about.in_force not in (None, usual):
                self.messages.append(
                    f'The annex of {usual} is used. That of {about.in_force} is in force: give annex_edition = "{about.in_force}".'
                )
            return usual
        if wanted in about.editions:
            return wanted
        if any(wanted in each.manifest.pack.editions for each in usable("annex").values()):
            self.messages.append(f"The annex {pack.name} has no edition {wanted}; that of {usual} is used.")
        else:
            text = f"unknown edition '{wanted}'; use one of: {', '.join(about.editions)}"
            self._problems.append(Problem(text, ("code", "annex_edition")))
        return usual

    def _option(self, key: str, listing: str) -> str | None:
        """A choice that only another standard offers is allowed, so that one file runs under several."""
        wanted: str | None = getattr(self.code, key)
        offered: tuple[str, ...] = next(filter(None, (getattr(about, listing) for about in self.abouts())), ())
        if wanted is None or wanted in offered:
            return wanted or next(iter(offered), None)
        known = {choice for pack in usable().values() for choice in getattr(pack.manifest.pack, listing)}
        if wanted not in known:
            self._problems.append(Problem(f"unknown {key} '{wanted}'; {did_you_mean(wanted, known)}", ("code", key)))
        elif offered:
            self.messages.append(f"The selected packs do not offer {key} = {wanted}; {offered[0]} is used.")
        return next(iter(offered), None)

    def _refuse_unknown_class(self) -> None:
        """Another annex's class cannot stand in for one of these, so it is allowed only where no pack reads it."""
        wanted, abouts = self.code.execution_class, self.abouts()
        offered = next((about.execution_classes for about in abouts if about.execution_classes), {})
        is_read = any("execution_class" in about.inputs for about in abouts)
        if offered and wanted is None:
            text = f"the partial factor for masonry depends on it; give one of {', '.join(offered)}"
        elif offered and str(wanted) not in offered:
            text = f"unknown execution class '{wanted}'; {did_you_mean(str(wanted), offered)}"
        elif not offered and isinstance(wanted, str) and (is_read or wanted not in execution_classes()):
            text = f"unknown execution class '{wanted}'; use one of: 1, 2, 3, 4, 5"
        else:
            return
        self._problems.append(Problem(text, ("code", "execution_class")))

    def choice_titles(self) -> dict[str, str]:
        """The packs' own words for their combinations and classes, each under "key=choice"."""
        titles: dict[str, str] = {}
        for about in reversed(self.abouts()):
            titles |= {f"combination={key}": words for key, words in about.combination_titles.items()}
            titles |= {f"execution_class={key}": words for key, words in about.execution_classes.items()}
        return titles | self._unlisted_combination()

    def _unlisted_combination(self) -> dict[str, str]:
        """An annex with rules of its own and no list of them has not used the expression that the standard offers."""
        basis, annex = self.basis, self.packs[0]
        if annex.manifest.pack.kind != "annex" or annex.manifest.pack.combinations or self.combination is None:
            return {}
        try:
            asked = {"project": basis.project, "parameters": self.parameters, "situation": "persistent"}
            if basis.hooks.first_to_answer("wythe_combination_rules", **asked) != annex.name:
                return {}
            names = dict.fromkeys(rule.name for rule in basis.rules("persistent") if rule.name)
        except Exception:
            # The members' results say why.
            return {}
        return {f"combination={self.combination}": ", ".join(names) or annex.manifest.pack.title}

    def _refuse_conflicts(self) -> None:
        names = {pack.name for pack in self.packs}
        for pack in self.packs:
            if self.method in pack.manifest.pack.withdraws:
                text = f"the pack '{pack.name}' withdraws the method {self.method}; use another"
                self._problems.append(Problem(text, ("code", "method")))
            for other in sorted(names.intersection(pack.manifest.pack.conflicts)):
                self._problems.append(
                    Problem(f"the pack '{pack.name}' conflicts with '{other}'; select one", ("code",))
                )


def basis_of(project: Project) -> Basis:
    """What the members of a project share, under the packs that it selects."""
    return Selection(project).basis
