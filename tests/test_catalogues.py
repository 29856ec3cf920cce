import pytest

from tests.catalogues import blank_entries, find_faults

HELLO = 'msgid "Hi {name}"\nmsgstr "Hola {name}"\n\n'
FIRES = 'msgid "One fire"\nmsgid_plural "{count} fires"\nmsgstr[0] "{count} incendio"\nmsgstr[1] "{count} incendios"\n'


def test_every_message_is_translated_once_and_in_full():
    faults = find_faults()
    assert not faults, "Run `python -m tests.catalogues`:\n" + "\n".join(map(str, faults))


def faults_in(root, source, catalogue, file="app.py"):
    for name, text in {file: source, "asf_core/locale/es/LC_MESSAGES/app.po": catalogue}.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return [(fault.kind, fault.message) for fault in find_faults(root)]


@pytest.mark.parametrize(
    ("source", "catalogue", "faults"),
    [
        ('msg("Hi {name}", name=tr(names["key"]))', HELLO, []),
        ('plural("One fire", "{count} fires", 2)', FIRES, []),
        ('self.tr("Yes" if x else "No")', "", [("missing", "Yes"), ("missing", "No")]),
        ('tr("Yes")', 'msgid "Yes"\nmsgstr ""\n', [("missing", "Yes")]),
        ('tr("Yes")', '#, fuzzy\nmsgid "Yes"\nmsgstr "Sí"\n', [("missing", "Yes")]),
        ("", HELLO, [("obsolete", "Hi {name}")]),
        ('tr("Hi {name}")', HELLO * 2, [("duplicated", "Hi {name}")]),
        ('tr("Hi {name}")', HELLO.replace("Hola {name}", "Hola {nombre}"), [("placeholders differ", "Hi {name}")]),
        ('tr(f"Hi {name}")', "", [("not a literal", "f'Hi {name}'")]),
    ],
)
def test_each_kind_of_fault_is_found(tmp_path, source, catalogue, faults):
    assert faults_in(tmp_path, source, catalogue) == faults


def test_templates_are_read(tmp_path):
    template = '{{ tr("Hi {name}", name=x) }} {{ tr(title) }} {{ tr(plural("a", "b", 2)) }}'
    assert faults_in(tmp_path, template, HELLO, "pages/report.html") == [("missing", ("a", "b"))]


def test_a_missing_message_is_printed_ready_to_fill():
    assert blank_entries(['Say "{what}"']).strip() == 'msgid "Say \\"{what}\\""\nmsgstr ""'
