import pytest

from asf_core.files.sources.encodings import EncodingError, decode
from tests.files.tables import HEADER, read, upload

NAMES = {
    "Windows-1252": ["Peña 1", "Hélicoptère|Bombardier d’eau", "São João|Bragança", "Cefalù|Forlì", "Nº 1", "Tromsø"],
    "Windows-1250": ["Śmigłowiec 1", "Sokół", "Vrtulník Plzeň", "Tűzoltó|Győr", "Šibenik|Korčula", "Braşov", "Łódź"],
    "Windows-1251": ["Вертолёт 1", "Ми-8|Ка-32", "София", "Київ|Львів", "ВЕРТОЛЕТ", "Пожарный самолет", "Варна|Бургас"],
    "Windows-1253": ["Ελικόπτερο 1", "Αθήνα", "ΕΛΙΚΟΠΤΕΡΟ 1", "Πυροσβεστικό|Ρόδος", "Θεσσαλονίκη", "ΠΕΖΕΤΕΛ|ΚΡΗΤΗ"],
    "GBK": ["直升机1|灭火飞机", "海豚", "直-8|米-171", "黑龙江|四川", "航空护林站"],
    "cp932": ["ヘリコプター1", "ひばり", "東京消防庁", "あかぎ|はるな", "群馬県防災"],
    "cp949": ["헬기1|산림청", "수리온", "강릉|원주", "초대형 헬기", "경기소방 2호"],
}


def table(names):
    return HEADER + "".join(f"\n{name},1,1,5" for name in names.split("|"))


@pytest.mark.parametrize("encoding", NAMES)
def test_a_few_names_tell_their_code_page(encoding):
    for names in NAMES[encoding]:
        reading = read(table(names).encode(encoding))
        assert "|".join(each.name for each in reading.aircraft) == names
        assert encoding in str(reading.understood["aircraft"].lines[0])
        assert [encoding in str(each) for each in reading.notices] == ([] if encoding == "Windows-1252" else [True])


@pytest.mark.parametrize("stray", [b"\xe9", b"\x81", b"\xa0"])
def test_a_stray_byte_spoils_only_itself(stray):
    reading = read(table("Peña 1|Ka#32").encode().replace(b"#", stray))
    assert reading.aircraft[0].name == "Peña 1"
    assert "is UTF-8, but row 3 has a character that is not" in str(reading.notices[0])


def test_the_users_choice_wins_over_a_guess_but_not_over_unicode():
    assert decode(upload("Peña".encode("cp850")), "cp850")[:3] == ("Peña", "cp850", None)
    assert decode(upload("Peña"), "cp850").text == decode(upload("Peña".encode("utf-16")), "cp850").text == "Peña"


@pytest.mark.parametrize(
    ("chosen", "says"), [("klingon", "not an encoding"), ("hex", "not an enc"), ("GBK", "not text")]
)
def test_a_choice_that_cannot_be_right(chosen, says):
    with pytest.raises(EncodingError, match=says):
        decode(upload(b"caf\xe9"), chosen)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Győr 2", "Windows-1250"),
        ("Ил-76", "Windows-1251"),
        ("Ερμής 1|Ζευς", "Windows-1253"),
        ("Muğla", "Windows-1254"),
        ("산림1호", "cp949"),
        ("Camões", "Windows-1252"),
    ],
)
def test_short_names_that_look_like_another_code_page(names, encoding):
    assert decode(upload(table(names).encode(encoding))).text == table(names)
