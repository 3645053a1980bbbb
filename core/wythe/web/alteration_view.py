"""The page's view of a project against its earlier state."""

from wythe.report.buildings.alterations import alteration_blocks, unmet_rule_blocks
from wythe.report.document import Heading
from wythe.report.formats.html import fragment
from wythe.result import Result
from wythe.result.alteration import Alteration
from wythe.web.voice import Voice


def alteration_view(result: Result, alteration: Alteration | None, voice: Voice) -> dict[str, object]:
    """The verdict, and the report's section "Before and after" as HTML in which all text is escaped."""
    blocks = [*unmet_rule_blocks(result, alteration, voice.say), *alteration_blocks(result, alteration, voice.say)]
    shown = [each for each in blocks if not (isinstance(each, Heading) and each.level == 1)]
    return {"status": result.status, "utilisation": result.utilisation, "html": fragment(shown)}
