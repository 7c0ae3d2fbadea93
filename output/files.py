"""Single files: which names any system takes, and how one is written in one step."""

import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def is_reserved(name: str) -> bool:
    """On Windows these are devices, whatever their ending."""
    return bool(re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?", name))


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """A failure inside names `path`. The system's own error names a draft, or on a full disk nothing."""
    try:
        yield
    except OSError as problem:
        raise OSError(problem.errno, problem.strerror, str(path)) from None


def replace_file(path: Path, data: bytes) -> None:
    """On a full disk, the old file stays."""
    draft = path.with_name(f".{uuid.uuid4().hex}.draft")
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(data)
            draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
