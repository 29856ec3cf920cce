import pytest

from asf_core import InputError, i18n
from asf_core.i18n import ENGLISH, Translator, msg, plural
from tests.tiny import incident, plane

SPANISH = Translator("es")


def test_a_message_is_translated_when_shown_with_the_messages_inside_it():
    message = msg("{message} Group: {group}.", message=msg("row {row}", row=3), group="row {row}")
    assert (str(message), SPANISH(message)) == ("row 3 Group: row {row}.", "fila 3 Grupo: row {row}.")


def test_numbers_follow_the_language():
    assert (ENGLISH.money(24345.833, "EUR", 2), SPANISH.money(24345.833, "EUR", 2)) == (
        "24,345.83 EUR",
        "24.345,83 EUR",
    )
    assert (SPANISH("{km}", km=0.25), SPANISH("{year}", year=2026)) == ("0,25", "2026")


@pytest.mark.parametrize(("count", "text"), [(0, "0 salidas"), (1, "una salida"), (2, "2 salidas")])
def test_plurals(monkeypatch, count, text):
    monkeypatch.setattr(i18n, "_catalogue", lambda language: {"one sortie": ("una salida", "{count} salidas")})
    assert SPANISH(plural("one sortie", "{count} sorties", count)) == text


def test_without_a_translation_english_is_shown():
    assert SPANISH("Not in any catalogue") == "Not in any catalogue"
    assert Translator("fr")("row {row}", row=1) == "row 1"


def test_a_template_is_not_a_format_string():
    assert ENGLISH("{name.upper} {name:>9} {other}", name="a") == "{name.upper} {name:>9} {other}"


def test_an_error_is_shown_in_the_readers_language():
    with pytest.raises(InputError) as caught:
        incident(plane(fixed_cost=-1.5))
    assert caught.value.describe(SPANISH) == (
        "Tabla de aeronaves, fila 1, columna fixed_cost: -1,5 es negativo. Introduzca 0 o más."
    )


def test_a_language_has_as_many_plurals_as_its_catalogue_says(monkeypatch, tmp_path):
    catalogue = tmp_path / "pl" / "LC_MESSAGES" / "core.po"
    catalogue.parent.mkdir(parents=True)
    catalogue.write_text(
        'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\nPlural-Forms: nplurals=3; '
        'plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\\n"\n\n'
        'msgid "{count} sortie"\nmsgid_plural "{count} sorties"\n'
        'msgstr[0] "{count} lot"\nmsgstr[1] "{count} loty"\nmsgstr[2] "{count} lotów"\n',
        encoding="utf-8",
    )
    monkeypatch.setattr(i18n, "LOCALE_DIR", tmp_path)
    monkeypatch.setitem(i18n.LANGUAGES, "pl", "Polski")
    said = [Translator("pl")(plural("{count} sortie", "{count} sorties", count)) for count in (0, 1, 2, 5, 12, 22)]
    assert said == ["0 lotów", "1 lot", "2 loty", "5 lotów", "12 lotów", "22 loty"]
