"""Which code page makes the likeliest words of some bytes.

A table has only a few names to go by, too few for the libraries that judge prose. So each word is given a surprise,
roughly in bits, from the letters that its language has and the way that they are put together.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import partial
from itertools import pairwise

_FOREIGN = 14.0  # a character that the language does not have
_ODD = 8.0  # a sequence that it hardly has
_SIGNS = "€£°ºª’‘“”«»–—…·²³¿¡×´\xa0№"
# Letters where their language hardly has them, and a word of accented letters alone.
_MISPLACED_LATIN = re.compile(r"ñ(?![aeiouáéíóú])|[ìù](?=\w)|eò$|õ(?!e)|đ[b-df-hj-np-qs-tv-z]|^[à-ÿ]{2,}$")
_WORD = re.compile(r"[^\x00-\x40\x5b-\x60\x7b-\x7f]+")

_WESTERN = ("áéíóúñü", "éèàçêâîôûëïùœ", "ãçáéíóúõêâôà", "äöüß", "àèéìòù", "åäöé", "æøåé", "àèéíòóúçïü")
_CENTRAL = ("łóąęśżćńź", "áíéěýčřšžůúňťď", "áíéýčšžľúôňťďóä", "áéóöőüíúű", "čšžćđ", "ăâîşţ")
# Most frequent first.
_CYRILLIC = "оеаинтрсвлкмдпуяыьгзбчйіхжшюцщэфъёїєјљњћђџґў"
_GREEK = "αοιετσνηρκπςυμλάίέόγδωήύχθφβώξζψϊϋΐΰ"
_GREEK_ACCENTED = "άέήίόύώΐΰ"
_USUAL_HANGUL_FINALS = {0, 1, 4, 8, 16, 17, 21}
_RARE_HANGUL_VOWELS = {3, 7, 10, 15}
_TENSE_HANGUL_INITIALS = {1, 4, 8, 10, 13}


def surprise(text: str, code_page: str) -> float:
    """How unlikely the words of this text are, in the likeliest language of its code page."""
    words = [word for word in set(_WORD.findall(text)) if not word.isascii()]
    rarity, languages = CODE_PAGES[code_page]
    return rarity + min(sum(map(language, words)) for language in languages)


def _case_surprise(word: str) -> float:
    letters = [each for each in word if each.isalpha()]
    flips = sum(one.islower() and other.isupper() and not (one + other).isascii() for one, other in pairwise(letters))
    shouts_then_whispers = word[:2].isupper() and word[:2].isalpha() and not word.isupper()
    return _ODD * (flips + shouts_then_whispers / 2)


def _sign_surprise(word: str, at: int) -> float:
    inside = 0 < at < len(word) - 1 and word[at] not in "\xa0·" and word[:at].lower() not in ("d", "l", "o")
    beside_letters = len(word) > 1 and word[at] in "£³²×" and not word.lower().startswith(("m", "km"))
    return _FOREIGN if word[at] not in _SIGNS or inside or beside_letters else 4.0


def _latin(alphabet: str, word: str) -> float:
    total = _case_surprise(word) + _ODD * len(_MISPLACED_LATIN.findall(word.lower()))
    run = 0
    for at, letter in enumerate(word):
        run = 0 if letter.isascii() else run + 1
        if run and (letter in _SIGNS or not letter.isalpha()):
            total += _sign_surprise(word, at)
        elif run:
            total += (3.0 if letter.lower() in alphabet else _FOREIGN) + 3 * (run - 1)
    return total


def _alphabetic(alphabet: str, vowels: str, word: str) -> float:
    """Cyrillic or Greek, where a Latin letter within a word is odd."""
    total = _case_surprise(word) + _ODD * any(each.isascii() for each in word)
    for at, letter in enumerate(word):
        if letter.lower() in alphabet:
            total += 3.0 + alphabet.index(letter.lower()) / 8
        elif not letter.isascii():
            total += _sign_surprise(word, at)
    return total + _ODD / 2 * len(re.findall(f"[^{vowels}]{{4}}|^[^{vowels}]+$", word.lower()))


def _cyrillic(word: str) -> float:
    misplaced = re.findall(r"(?:^|[аеиоуыэюя])[ъьы]|[^аеиоуыэюяіє]й", word.lower())
    return _alphabetic(_CYRILLIC, "аеиоуыэюяёіїєъ", word) + _ODD * len(misplaced)


def _greek(word: str) -> float:
    """A word in lower case has one accent, unless it is one syllable, and its own letter for a final s."""
    accents = sum(each in _GREEK_ACCENTED for each in word.lower())
    one_syllable = len(word) <= 3 or len(re.findall("[αεηιουω]+", word.lower())) == 1
    wrong_accents = accents > 1 or not (accents or one_syllable or word.isupper())
    faults = len(re.findall("ς.|σ$", word)) + wrong_accents
    return _alphabetic(_GREEK, "αεηιουω" + _GREEK_ACCENTED, word) + _ODD * faults


def _east_asian(of_character: Callable[[str], float], word: str) -> float:
    in_latin_word = bool(re.search("[a-z]|^[A-Z][^A-Z]", word))
    return _FOREIGN * in_latin_word + sum(of_character(each) for each in word if not each.isascii())


def _chinese(character: str) -> float:
    """The national standards of China and Japan put the common characters first."""
    code = character.encode("gb2312", "ignore")
    if not code:
        return 2 * _FOREIGN
    return 10.0 if 0xB0 <= code[0] <= 0xD7 or code[0] in (0xA1, 0xA3) else 16.0


def _japanese(character: str) -> float:
    code = character.encode("cp932", "ignore")
    if len(code) < 2:
        return 9.0 if unicodedata.category(character) in ("Lo", "Lm") else 2 * _FOREIGN  # half-width kana
    if "ぁ" <= character <= "ー":
        return 6.0
    return 10.0 if 0x88 <= code[0] <= 0x97 or code[0] in (0x81, 0x82) else 18.0


def _korean(character: str) -> float:
    if not "가" <= character <= "힣" or len(character.encode("euc-kr")) > 2:
        return 22.0
    initial, rest = divmod(ord(character) - ord("가"), 21 * 28)
    vowel, final = divmod(rest, 28)
    rare_parts = (
        (initial in _TENSE_HANGUL_INITIALS) + (vowel in _RARE_HANGUL_VOWELS) + (final not in _USUAL_HANGUL_FINALS)
    )
    return 8.0 + 5 * rare_parts


# Each with a surprise of its own, which settles a tie, and its languages.
CODE_PAGES: dict[str, tuple[float, list[Callable[[str], float]]]] = {
    "Windows-1252": (0, [partial(_latin, alphabet) for alphabet in _WESTERN]),
    "Windows-1250": (1, [partial(_latin, alphabet) for alphabet in _CENTRAL]),
    "Windows-1254": (4, [partial(_latin, "ıüşçğöâi̇")]),
    "Windows-1251": (2, [_cyrillic]),
    "Windows-1253": (2, [_greek]),
    "GBK": (2, [partial(_east_asian, _chinese)]),
    "cp932": (2, [partial(_east_asian, _japanese)]),
    "cp949": (2, [partial(_east_asian, _korean)]),
}
