"""Python's times, to and from the counts since 1970 that cross into Rust."""

from collections.abc import Callable
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from takeon._records import Time

EPOCH = datetime(1970, 1, 1)
UTC_EPOCH = EPOCH.replace(tzinfo=UTC)
EPOCH_DAY = EPOCH.toordinal()
MICROSECOND = timedelta(microseconds=1)


def zone_name(zone: tzinfo, or_else: str = "UTC") -> str:
    """Its name or its fixed offset. Moments in a zone with neither are no less true in UTC."""
    name = getattr(zone, "key", None) or getattr(zone, "zone", None)
    if isinstance(name, str):
        return name
    # dateutil keeps only the path that it read the zone from.
    _, found, name = str(getattr(zone, "_filename", "")).rpartition("zoneinfo/")
    if found:
        return name
    offset = zone.utcoffset(None)
    if offset is None:
        return or_else
    return datetime.min.replace(tzinfo=timezone(offset)).isoformat()[19:] if offset else "UTC"


def zone_of(name: str | None, offset: int | None) -> tzinfo:
    if name in (None, "UTC"):
        return timezone(timedelta(seconds=offset)) if offset else UTC
    try:
        return ZoneInfo(str(name))
    except ZoneInfoNotFoundError:
        return UTC


def time_maker(kind: str, zone: tzinfo) -> Callable[[int], Time]:
    makers: dict[str, Callable[[int], Time]] = {
        "number": int,
        "date": lambda days: date.fromordinal(EPOCH_DAY + days),
        "clock": lambda count: EPOCH + count * MICROSECOND,
        "instant": lambda count: (UTC_EPOCH + count * MICROSECOND).astimezone(zone),
    }
    return makers[kind]


def span_text(span: timedelta) -> str:
    if span < timedelta(0):
        return "-" + span_text(-span)
    seconds, fraction = divmod(span // MICROSECOND, 1_000_000)
    face = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    return f"{face}.{fraction:06}" if fraction else face
