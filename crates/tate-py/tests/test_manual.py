import doctest
from pathlib import Path

import pytest
import tate


def test_the_front_page():
    failed, tried = doctest.testmod(tate)
    assert tried and not failed


@pytest.mark.parametrize("page", ["python.md", "sagemath.md"])
def test_the_examples_of_the_manual(sagemath, page):
    text = (Path(__file__).parents[3] / "docs" / page).read_text().replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert tried and not failed
