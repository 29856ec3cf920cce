import pytest

from pages.common.text import escape


@pytest.mark.parametrize(
    ("text", "markdown"),
    [
        ("![a](b)\n# *c* <i> $d$", r"!\[a\](b) \# \*c\* \<i\> \$d\$"),
        ("- 1. :red[x]", r"\- 1\. \:red\[x\]"),
        ("www.a.example :tada:", "www\u2060.a.example \\:\u2060tada:"),
        ("at 18:30: go", r"at 18\:30: go"),
        ("Cost per hour (EUR/h), 1,250.5", "Cost per hour (EUR/h), 1,250.5"),
    ],
)
def test_text_is_escaped_where_markdown_would_read_it(text, markdown):
    assert escape(text) == markdown
