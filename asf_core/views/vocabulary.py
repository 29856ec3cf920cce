"""The words for the values that the input tables name in English."""

from asf_core.i18n import Translator


def fuel_texts(tr: Translator) -> dict[str, str]:
    return {
        "short_grass": tr("Short grass"),
        "grass_or_litter": tr("Grass or litter"),
        "tall_grass": tr("Tall grass"),
        "timber_understorey": tr("Timber with understorey"),
        "dense_shrub": tr("Dense shrub"),
    }


def kind_texts(tr: Translator) -> dict[str, str]:
    return {
        "heliport": tr("Heliport"),
        "airfield": tr("Airfield"),
        "water": tr("Water for buckets"),
        "open_water": tr("Open water"),
    }


def loading_texts(tr: Translator) -> dict[str, str]:
    return {"bucket": tr("Bucket"), "scoop": tr("Scooping"), "land": tr("At an airfield")}
