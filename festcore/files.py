"""Writing files so that a failure leaves the last good ones whole."""

import os
from collections.abc import Mapping
from pathlib import Path

from festcore.errors import InputError


def write_atomically(contents: Mapping[Path, bytes]) -> None:
    """Write all files beside their places first, then move them there."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.part") for path in contents}
    path = Path()
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path].write_bytes(content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
