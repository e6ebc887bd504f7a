"""`python -m kincir.report.language.update` brings the catalogues into step with the source."""

from typing import get_args

from babel.messages import Catalog
from babel.messages.pofile import write_po

from .catalogue import path_of, read_catalogue
from .extraction import is_own_name, source_templates
from .locale import Lang


def updated(lang: str) -> Catalog:
    """With an entry for each new template, and none that is no longer used."""
    catalogue, wanted = read_catalogue(lang), Catalog()
    names = {str(entry.id) for entry in catalogue if entry.id and is_own_name(str(entry.id))}
    for template in sorted(source_templates() | names):
        wanted.add(template)
    catalogue.update(wanted, update_creation_date=False)
    for entry in catalogue:
        entry.flags &= {"fuzzy"}  # Babel's guess at the format takes "10 % of" for a slot
    return catalogue


def main() -> None:
    for lang in get_args(Lang)[1:]:
        catalogue = updated(lang)
        with path_of(lang).open("wb") as file:
            write_po(file, catalogue, width=100, no_location=True, ignore_obsolete=True)
        lacking = sum(entry.fuzzy or not entry.string for entry in catalogue if entry.id)
        print(f"{path_of(lang)}: {lacking} entries are empty or fuzzy")


if __name__ == "__main__":
    main()
