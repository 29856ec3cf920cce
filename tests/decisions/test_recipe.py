"""The recipe for a new analysis, followed to the letter."""

import re
import sys

from asf_core import decisions
from asf_core.decisions import analyses as analyses_package
from asf_core.decisions.registry import analyses
from asf_core.i18n import ENGLISH
from asf_core.resources import APP_DIR
from asf_core.views import analyses as views_package
from tests.decisions.samples import two_of_three


def test_two_files_make_a_question_a_job_and_a_section(tmp_path, monkeypatch, request):
    page = (APP_DIR / "docs" / "dev" / "new-analysis.md").read_text(encoding="utf-8")
    sources = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    for package, source in zip((analyses_package, views_package), sources, strict=True):
        folder = tmp_path / package.__name__
        folder.mkdir()
        (folder / "shorter_rests.py").write_text(source, encoding="utf-8")
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(folder)])
        request.addfinalizer(lambda name=f"{package.__name__}.shorter_rests": sys.modules.pop(name, None))
    for registry in (analyses, views_package.views):
        registry.cache_clear()
        request.addfinalizer(registry.cache_clear)

    analysis, question = views_package.questions_for(two_of_three())[-1]
    answer = decisions.run_task(decisions.make_task(two_of_three(), analysis.request()))
    (section,) = decisions.report_sections([answer], ENGLISH)
    assert (str(question.label), section.title) == ("Shorter rests", "With shorter rests")
    assert section.paragraphs == ["Against this plan: the same cost; contained at the same time."]
