"""The figures of the validation are as its script wrote them."""

import pytest
import write_page

MEND = "run: python tests/validation/write_page.py"
PAGE = write_page.PAGE.read_text("utf-8")


def test_the_page_was_not_edited_by_hand():
    assert write_page.sealed(PAGE.rpartition("\n<!--")[0]) == PAGE, MEND


@pytest.mark.parametrize("file", write_page.other_pages(), ids=lambda file: file.name)
def test_another_page_repeats_its_figures(file):
    text = file.read_text("utf-8")
    assert write_page.with_figures(text, PAGE) == text, MEND
