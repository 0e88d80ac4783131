class KeelError(Exception):
    """The base of this package's errors. The message names the cause and the fix."""

    code: str


class KeelConfigError(KeelError):
    """The address or the token cannot be used. Nothing was sent."""

    code = "configuration"


class KeelConnectionError(KeelError, ConnectionError):
    """The server could not be reached, or the connection broke for good."""

    code = "connection"


class KeelTimeoutError(KeelError, TimeoutError):
    """A deadline passed."""

    code = "timeout"


class KeelProtocolError(KeelError):
    """The reply is not what Keel sends, or is over a size limit."""

    code = "protocol"


class KeelApiError(KeelError):
    """The server refused. `code` is its word for why, such as `unauthorized`, `not_found` or `busy`."""

    def __init__(self, message: str, status: int, code: str) -> None:
        # All three go into `args`, so that the error survives pickling on its way out of a worker process.
        super().__init__(message, status, code)
        self.status = status
        self.code = code

    def __str__(self) -> str:
        return str(self.args[0])
