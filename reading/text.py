"""The old home of `problem.text`."""

from ..problem.text import MAX_SCHEDULE_BYTES, MAX_TYPED_BYTES, decode_text, read_bytes, read_text

__all__ = ["MAX_SCHEDULE_BYTES", "MAX_TYPED_BYTES", "decode_text", "read_bytes", "read_text"]
