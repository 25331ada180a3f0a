"""What all parts of the record share."""

from typing import Literal

import msgspec

Detail = Literal["summary", "standard", "full"]
DETAILS: tuple[Detail, ...] = ("summary", "standard", "full")


class Data(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    pass
