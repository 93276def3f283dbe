"""Sphinx's settings: `sphinx-build -W docs build/site`.

The pages are plain Markdown, so that they read well in the repository. What only the site needs is
added here as it is built: the navigation, copies of the notebooks, and a page for each public name.
"""

import inspect
import pkgutil
import re
import shutil
from pathlib import Path

from sphinx.application import Sphinx

import pressure

project = "planing-pressure"
release = pressure.__version__
extensions = ["myst_nb", "numpydoc", "sphinx.ext.autodoc", "sphinx.ext.autosummary"]
html_theme = "furo"
html_title = project
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["site.css"]
default_role = "code"
highlight_language = "none"
myst_heading_anchors = 3
# The tests run the notebooks, and hold them to the pictures that are stored.
nb_execution_mode = "off"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
numpydoc_show_class_members = False
toc_object_entries_show_parents = "hide"

DOCS = Path(__file__).parent
MADE = "_made"
# What the pages link to outside this folder, and where its copy stands on the site.
COPIES = {"../notebooks/": f"{MADE}/", "../pressure/data/README.md": f"{MADE}/data.md"}
_PUBLIC_NAME = re.compile(r"^- `(pressure\.[\w.]+)`\n", re.MULTILINE)
_LIST_OF_NAMES = re.compile(rf"(?:{_PUBLIC_NAME.pattern})+", re.MULTILINE)
_ROW_OF_INDEX = re.compile(r"^\| \[(.+?)\]\((.+?)\)", re.MULTILINE)


def _write(name: str, text: str) -> None:
    (DOCS / MADE / name).write_text(text, "utf-8")


def make_pages(app: Sphinx) -> None:
    shutil.rmtree(DOCS / MADE, ignore_errors=True)
    (DOCS / MADE).mkdir()
    data = COPIES["../pressure/data/README.md"]
    shutil.copy(DOCS / "../pressure/data/README.md", DOCS / data)
    for notebook in (DOCS / "../notebooks").glob("*.ipynb"):
        text = notebook.read_text("utf-8").replace("](../docs/", "](../")
        _write(notebook.name, text.replace("](../pressure/data/README.md", f"](../{data}"))
    for name in _PUBLIC_NAME.findall((DOCS / "reference.md").read_text("utf-8")):
        is_class = inspect.isclass(pkgutil.resolve_name(name))
        entry = f"autoclass:: {name}\n   :members:" if is_class else f"autofunction:: {name}"
        title = name.removeprefix("pressure.")
        _write(f"{_page_of(name)}.rst", f"{title}\n{'=' * len(title)}\n\n.. {entry}\n")


def _page_of(name: str) -> str:
    """`Stability` and `stability` must not share a file where names ignore case."""
    return f"{name}-class" if inspect.isclass(pkgutil.resolve_name(name)) else name


def _contents(entries: list[str], caption: str = "") -> str:
    options = [":hidden:", *[f":caption: {caption}"] * bool(caption)]
    return "\n".join(["", "```{toctree}", *options, "", *entries, "```", ""])


def _summaries(listed: re.Match[str]) -> str:
    names = _PUBLIC_NAME.findall(listed[0])
    table = [".. autosummary::", "   :nosignatures:", "", *(f"   ~{name}" for name in names)]
    pages = [f"{MADE}/{_page_of(name)}" for name in names]
    return "\n".join(["```{eval-rst}", *table, "```", _contents(pages)])


def adapt_page(app: Sphinx, name: str, source: list[str]) -> None:
    if name.startswith(MADE):
        return
    for outside, copy in COPIES.items():
        source[0] = source[0].replace(f"]({outside}", f"]({copy}")
    if name == "reference":
        source[0] = _LIST_OF_NAMES.sub(_summaries, source[0])
    if name == "index":
        for section in source[0].split("\n## ")[1:]:
            entries = [f"{title} <{page}>" for title, page in _ROW_OF_INDEX.findall(section)]
            source[0] += _contents(entries, caption=section.partition("\n")[0])


def tidy_signature(
    app: Sphinx, what: str, name: str, found: object, options: object, signature: str, returns: str
) -> tuple[str, str] | None:
    """No private argument is shown, nor any of a class that only the package makes."""
    if not signature:
        return None
    if what == "class" and "Parameters\n" not in (found.__doc__ or ""):
        return "", returns
    without_long_defaults = re.sub(r"=Water\(.*?\)\)", "=...", signature)
    return re.sub(r", _\w+=[^,)]*", "", without_long_defaults), returns


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", make_pages, priority=0)
    app.connect("source-read", adapt_page)
    app.connect("autodoc-process-signature", tidy_signature, priority=0)
