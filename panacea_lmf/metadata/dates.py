"""Dates as headers and users write them."""

import datetime
import re

from panacea_lmf.errors import UsageError
from panacea_lmf.wording import quoted


def day_of(text: str) -> datetime.date | None:
    """The date of `2012-07-15` or `20120715`."""
    try:
        return datetime.date.fromisoformat(text) if re.fullmatch(r"\d{8}|\d{4}-\d\d-\d\d", text) else None
    except ValueError:
        return None


def stated_day(text: str) -> datetime.date | None:
    """Read a date like `day_of`, but also with slashes, dots or a time of day. The year must be first."""
    parts = re.fullmatch(r"(\d{4})[-/.](\d\d)[-/.](\d\d)(?:[ T]\d\d:\d\d.*)?", text)
    return day_of("-".join(parts.groups()) if parts else text)


def period_of(text: str) -> str | None:
    """A day, a month or a year in the form of ISO 8601, no more exact than it was stated."""
    if day := stated_day(text):
        return day.isoformat()
    return text if re.fullmatch(r"[0-9]{4}(-(0[1-9]|1[0-2]))?", text) else None


def day_of_record(date: datetime.date | str | None) -> datetime.date:
    """The day that the caller names, or else today."""
    day = day_of(date) if isinstance(date, str) else date or datetime.date.today()
    if day is None:
        raise UsageError(f"{quoted(str(date))} is not a date", remedy="Write it as YYYY-MM-DD.")
    return datetime.date(day.year, day.month, day.day)
