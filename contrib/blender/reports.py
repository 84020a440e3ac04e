# SPDX-License-Identifier: BSD-3-Clause
"""What the user is told."""
import os
from collections.abc import Iterable
from dataclasses import dataclass, field

import bpy

MOST_NAMES = 5


class Failure(Exception):
    """Its text is for the user."""


@dataclass
class Reports:
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def add(self, other: "Reports") -> None:
        self.notes += other.notes
        self.warnings += other.warnings
        self.errors += other.errors

    def show(self, operator: bpy.types.Operator) -> None:
        """The worst comes last, because the status bar shows only the last."""
        for kind, texts in (("INFO", self.notes), ("WARNING", self.warnings), ("ERROR", self.errors)):
            for text in dict.fromkeys(texts):
                operator.report({kind}, printable(text))


def printable(text: str) -> str:
    """A file's name need not be UTF-8, but Blender's names and reports must."""
    return os.fsencode(text).decode(errors="replace")


def list_of(names: Iterable[str]) -> str:
    quoted = [f'"{name}"' for name in sorted(names)]
    rest = len(quoted) - MOST_NAMES
    return ", ".join(quoted[:MOST_NAMES]) + (f" and {rest} more" if rest > 0 else "")
