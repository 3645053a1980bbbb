"""The packs command."""

import sys
from collections.abc import Sequence
from pathlib import Path

from wythe.base.errors import InputError
from wythe.calc.parameters import Layer, Parameter, Parameters
from wythe.cli.terminal import print_table
from wythe.packs.discovery import BrokenPack, Pack, find, installed, usable
from wythe.packs.slips.changes import changed_rules, changed_values, layers_beneath
from wythe.packs.slips.hooks import refuse_slips
from wythe.packs.slips.mentions import quoted_words
from wythe.report.words.language import languages


def list_packs() -> None:
    rows, faults = [("name", "kind", "title", "editions", "serves")], []
    for name, pack in installed().items():
        try:
            about = pack.manifest.pack
            refuse_slips(pack)
            rows.append((name, about.kind, about.title, ", ".join(about.editions), ", ".join(about.standards)))
        except BrokenPack as error:
            faults.append(f"Not usable: {error}")
    order = ["kind", "standard", "annex", "supplement", "basis", "library"]
    print_table(sorted(rows, key=lambda row: order.index(row[1])))
    for fault in faults:
        print(fault)


def _before(parameter: Parameter, beneath: Parameters) -> str:
    name, *index = parameter.key.split(".")
    if found := beneath.find(name, *index):
        return "the same" if found.value == parameter.value else f"was {found.kind.show(found.value)}"
    values = [each.value for layer in beneath.layers for each in layer.tables.get(name, ())]
    return f"was {parameter.kind.show(min(values))} to {parameter.kind.show(max(values))}" if values else "new"


def _edition(pack: Pack, wanted: str | None) -> str:
    editions = pack.manifest.pack.editions
    if wanted is not None and wanted not in editions:
        raise InputError(f"--edition: unknown edition '{wanted}'; use one of: {', '.join(editions)}")
    return wanted or next(iter(editions))


def _sound(pack: Pack) -> Pack:
    try:
        refuse_slips(pack)
        _ = pack.translations
    except BrokenPack as error:
        raise InputError(str(error)) from error
    return pack


def show_pack(name: str, edition: str | None) -> None:
    """Prints what a pack holds: its values with their sources, its products, its keys and its assumptions."""
    pack = find(name, None)
    about, edition = pack.manifest.pack, _edition(pack, edition)
    print(f"{pack.name} {about.version}: {about.title}\n{about.editions[edition]}")
    for title, names in (
        ("Serves", about.standards),
        ("Needs the values of", about.requires),
        ("Methods", about.methods),
        ("Withdraws", about.withdraws),
    ):
        if names:
            print(f"{title}: {', '.join(names)}")

    layer, beneath = pack.layer(edition), Parameters(layers_beneath(pack, edition))
    _show_values(pack, layer, beneath)
    for product in (*pack.manifest.product, *pack.manifest.range):
        print(f'\nproduct = "{product.name}": {product.title}\n  {product.source}')
        for key, values in getattr(product, "vary", {}).items():
            print(f"  {key}: {', '.join(map(str, values))}")
    for each in pack.manifest.input:
        print(f"\nThe key {each.name} ({each.on}): {each.title}. {each.help}")
    if layer.is_annex:
        _show_code(pack)
        national = {table for other in beneath.layers for table in other.national}
        if not_given := sorted(national - layer.tables.keys()):
            print(f"\nRecommended values stand in, flagged as unconfirmed, for: {', '.join(not_given)}")
    for text in (*about.notes, *about.assumptions, *(each.text for each in about.assumptions_when)):
        print(f"- {text}")


def _show_values(pack: Pack, layer: Layer, beneath: Parameters) -> None:
    """Table by table. Beside an annex's value stands the one that it replaces."""
    # Of several entries for one table, the first that has a title gives it.
    titles = {table.name: table.title for table in reversed(pack.manifest.parameter) if table.title}
    for table, parameters in layer.tables.items():
        heading = table
        if table in titles:
            heading += f": {titles[table]}"
        if table in layer.closed:
            heading += " (replaces the standard's table)"
        print(f"\n{heading}")
        rows = []
        for parameter in sorted(parameters, key=lambda each: each.key):
            before = _before(parameter, beneath) if layer.is_annex else ""
            status = f"confirmed: {parameter.source}" if parameter.confirmed else "unconfirmed"
            rows.append((parameter.key, parameter.kind.show(parameter.value), before, parameter.clause, status))
        print_table(rows, indent="  ")


def _show_code(pack: Pack) -> None:
    try:
        hooks = {name: each for name, each in vars(pack.load()).items() if name.startswith("wythe_") and callable(each)}
    except BrokenPack as error:
        raise InputError(str(error)) from error
    if steps := [name for each in getattr(hooks.get("wythe_derive"), "steps", ()) for name in each.functions]:
        del hooks["wythe_derive"]
        print(f"\nReplaces or adds the steps: {', '.join(steps)}")
    if hooks:
        print(f"\nImplements the hooks: {', '.join(hooks)}")


def diff_packs(name: str, other: str | None, edition: str | None) -> None:
    """What an annex changes of its standards, or how it differs from another annex."""
    pack, rival = _sound(find(name, "annex")), _sound(find(other, "annex")) if other else None
    edition = _edition(pack, edition)
    about, before = pack.manifest.pack, other or "standard"
    print(f"{pack.name} against {other or ', '.join(about.standards)}, edition {edition}")
    if rows := [(each.key, each.before, each.after, each.clause) for each in changed_values(pack, rival, edition)]:
        print()
        print_table([("value", before, pack.name, "clause"), *rows])
    else:
        print("\nNo value differs.")
    for each in filter(None, (pack, rival)):
        if lines := [f"  {what}: {', '.join(names)}" for what, names in changed_rules(each).items() if names]:
            print(f"\n{each.name}", *lines, sep="\n")


def print_words(name: str, language: str) -> None:
    """The phrases that a language lacks, as lines for its file of translations."""
    from wythe.base.numerals import SAMPLE
    from wythe.base.toml_text import inline
    from wythe.packs.data.translations import language_of
    from wythe.testing import untranslated

    pack = _sound(find(name, None))
    language = language_of(Path(f"translations.{language}.toml"))
    lines = [f"# For translations.{language}.toml. What is left empty stays in English."]
    if SAMPLE not in pack.translations.get(language, {}) and language not in languages():
        lines.append(f'"{SAMPLE}" = ""  # This number as the language writes it, like "12 345,6".')
    for phrase in untranslated(name, language):
        hint = "  # Only the second word, for the index of a symbol." * phrase.startswith("index ")
        lines.append(f'{inline(phrase)} = ""{hint}')
    # The file must be UTF-8, whatever the terminal's encoding is.
    sys.stdout.buffer.write("".join(f"{line}\n" for line in lines).encode())


def refuse_bad_report(suffix: str, depth: str, language: str, without: Sequence[str]) -> None:
    """Before the work. A stranger's pack may make checks that it does not list, so the result must tell of those."""
    from wythe.report import refuse_bad_options

    try:
        refuse_bad_options(suffix, depth, language, without)
    except InputError:
        spoken, quoted = set[str](), quoted_words(usable().values())
        for pack in usable().values():
            spoken |= {path.suffixes[-2][1:] for path in pack.folder.glob("translations.*.toml")}
        refuse_bad_options(
            suffix, depth, "en" if language in spoken else language, without, quoted.intersection(without)
        )


def run_kit(name: str | None) -> int:
    """Of one pack, it also says what no run used, and what its languages lack."""
    from wythe.testing import conformance_faults

    failed = False
    for each in [name] if name else installed():
        faults = conformance_faults(each)
        failed |= bool(faults)
        print(f"{each}: {'FAIL' if faults else 'conforms'}", *(f"  {fault}" for fault in faults), sep="\n")
    if name and not failed:
        _say_what_is_untried(find(name, None))
    return int(failed)


def _say_what_is_untried(pack: Pack) -> None:
    from wythe.testing import untranslated, unused

    if idle := unused(pack.name):
        print("\nNo run used these. Check their names, and add an [[example]] that needs them:")
        print(*(f"  {each}" for each in idle), sep="\n")
    for language in sorted(pack.translations.keys() - set(languages())):
        if count := len(untranslated(pack.name, language)):
            print(
                f"\n{count} phrases stay in English in a report in {language}: wythe packs words {pack.name} {language}"
            )
