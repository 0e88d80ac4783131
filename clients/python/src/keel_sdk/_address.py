"""Where the server is, and which token it may be sent."""

import ipaddress
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from ._errors import KeelConfigError

DEFAULT_URL = "http://127.0.0.1:10101"
MAX_TOKEN_CHARACTERS = 4096
_VISIBLE_ASCII = re.compile(r"[!-~]+")


@dataclass(frozen=True)
class Address:
    url: str
    is_secure: bool
    host: str
    port: int
    prefix: str

    @property
    def is_loopback(self) -> bool:
        try:
            return self.host == "localhost" or ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return False


def find_address(url: str | None) -> Address:
    url = (url or os.environ.get("KEEL_URL") or DEFAULT_URL).rstrip("/")
    # The address is not repeated, as it may hold a password.
    unusable = KeelConfigError(f"url or KEEL_URL must look like {DEFAULT_URL}, with no user name, query or fragment.")
    try:
        parts = urlsplit(url)
        port = parts.port
        (parts.hostname or "").encode("idna")  # This raises for a name with an empty or overlong label.
    except ValueError:
        raise unusable from None

    is_plain = _VISIBLE_ASCII.fullmatch(url) and not re.search(r"[@?#\\]", url)
    if not is_plain or parts.scheme not in ("http", "https"):
        raise unusable
    if not parts.hostname or port == 0:
        raise unusable

    is_secure = parts.scheme == "https"
    if port is None:
        port = 443 if is_secure else 80
    return Address(url, is_secure, host=parts.hostname, port=port, prefix=parts.path)


def find_token(address: Address, token: str | None, token_file: str | os.PathLike[str] | None) -> Callable[[], str]:
    """A file is read for each request, so a client may be made before the server has first run."""
    if token is None and token_file is None:
        token = os.environ.get("KEEL_TOKEN") or None
    if token is not None:
        given = _checked(token, "token or KEEL_TOKEN")
        return lambda: given
    if token_file is None and not address.is_loopback:
        raise KeelConfigError(
            f"{address.host} is not a loopback address, so it is not sent this machine's token. "
            "Pass token or token_file, or set KEEL_TOKEN."
        )
    path = _state_folder() / "api-token" if token_file is None else Path(token_file)
    return lambda: _read(path)


def _state_folder() -> Path:
    keel_state = os.environ.get("KEEL_STATE_DIR")
    if keel_state:
        return Path(keel_state).absolute()
    xdg_state = Path(os.environ.get("XDG_STATE_HOME", ""))
    if xdg_state.is_absolute():
        return xdg_state / "keel"
    return Path.home() / ".local" / "state" / "keel"


def _read(path: Path) -> str:
    try:
        with path.open(encoding="utf-8", errors="replace") as file:
            return _checked(file.read(MAX_TOKEN_CHARACTERS + 1), str(path))
    except OSError as error:
        raise KeelConfigError(
            f"Cannot read the token in {path}: {error.strerror}. Start `keel serve`, or set KEEL_TOKEN."
        ) from error


def _checked(token: str, source: str) -> str:
    if len(token) > MAX_TOKEN_CHARACTERS or not _VISIBLE_ASCII.fullmatch(token.strip()):
        raise KeelConfigError(f"{source} does not hold a token. Use the content of the server's api-token file.")
    return token.strip()
