"""Print THIRD-PARTY-NOTICES.txt: the licences of the crates that the native module links.

After a change of dependencies, run `python notices.py > THIRD-PARTY-NOTICES.txt`. It needs cargo,
and Debian's copies of the texts that some crates leave out.
"""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

MANIFEST = Path(__file__).with_name("Cargo.toml")
COMMON_TEXTS = Path("/usr/share/common-licenses")
# The LGPL is a set of permissions on top of the GPL, so it needs both texts.
COMMON_FILES = {"Apache-2.0": ["Apache-2.0"], "LGPL-3.0-only": ["LGPL-3", "GPL-3"]}
RULE = "=" * 100
PREFACE = """\
The native module of this package links the libraries below. These are their licences, and not that
of the package's own code. Where a library offers the Apache License 2.0 among others, that one is
taken.

The malachite crates are Copyright Mikhail Hogrefe, with code adapted from GNU MP and MPFR
(Copyright Free Software Foundation, Inc.) and from FLINT (Copyright its authors). The GNU Lesser
General Public License, version 3, covers them. To link another version of them, build the source
package with it. Its Cargo.lock gives the version of each library."""
STANDARD_LIBRARY = {
    "name": "Rust's standard library",
    "license": "MIT OR Apache-2.0",
    "repository": "https://github.com/rust-lang/rust",
}


def cargo(*arguments: str) -> str:
    """The output of a cargo command on this crate."""
    command = ["cargo", *arguments, "--manifest-path", str(MANIFEST), "--features", "python"]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def linked_crates() -> list[dict[str, Any]]:
    """The crates of other authors, on any platform."""
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--target=all", "--prefix=none")
    linked = set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))
    packages = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    return [p for p in packages if p["source"] and (p["name"], p["version"]) in linked]


def texts(crate: dict[str, Any]) -> list[str]:
    """The licence texts that must go with a crate."""
    expression = crate["license"]
    may_choose_apache = "Apache-2.0" in expression and " AND " not in expression
    common = COMMON_FILES.get("Apache-2.0" if may_choose_apache else expression, [])
    files = [COMMON_TEXTS / name for name in common]
    if "manifest_path" in crate:
        own = "notice" if common else "notice|licen[cs]e|copyright|copying"
        directory = sorted(Path(crate["manifest_path"]).parent.iterdir())
        files += [file for file in directory if re.match(own, file.name, re.IGNORECASE)]
    if not files:
        raise SystemExit(f"{crate['name']} comes with no licence text")
    return [file.read_text().strip("\n") for file in files]


def main() -> None:
    """Print each text once, under the crates that it covers."""
    covered: dict[str, set[str]] = {}
    for crate in [STANDARD_LIBRARY, *sorted(linked_crates(), key=lambda crate: crate["name"])]:
        line = f"{crate['name']} ({crate['license']}), {crate['repository']}"
        for text in texts(crate):
            covered.setdefault(text, set()).add(line)
    print(PREFACE)
    for text, lines in covered.items():
        print("", RULE, *sorted(lines), RULE, "", text, sep="\n")


if __name__ == "__main__":
    main()
