"""What needs no Keel: the parsers, the choice of token, and replies from something that is not Keel."""

import os
import pickle
import random
import socket
import tempfile
import unittest
from contextlib import ExitStack
from datetime import datetime, timezone
from pathlib import Path
from unittest import mock

import keel_sdk as sdk
from keel_sdk import KeelClient, _decode, _events, _sse
from proxy import listening, read_request


def pieces(data: bytes, dice: random.Random) -> list[bytes]:
    """Cuts the data at random places. Some of the pieces may be empty."""
    cut_count = dice.randrange(len(data) + 1)
    cuts = sorted(dice.choices(range(len(data) + 1), k=cut_count))
    starts = [0, *cuts]
    ends = [*cuts, len(data)]
    return [data[start:end] for start, end in zip(starts, ends)]


def random_text(dice: random.Random) -> str:
    words = ["a", " ", ":", "é", "😀", "\n", "\u2028", "\x0b", "data: ", "\ufeff"]
    return "".join(dice.choices(words, k=dice.randrange(6)))


def random_lines(frame: _sse.Frame, dice: random.Random) -> list[str]:
    """The frame's data, with its id and some lines to be ignored at random places."""
    lines = [f"data: {line}" for line in frame.data.split("\n")]
    for other in (f"id:{frame.id}", ": ping", "event: text", "id: \0", "retry"):
        lines.insert(dice.randint(0, len(lines)), other)
    return lines


class Parsing(unittest.TestCase):
    def test_events_survive_any_chunks_and_line_ends_and_a_cut_leaves_only_whole_ones(self) -> None:
        for seed in range(500):
            dice = random.Random(seed)
            frames = [_sse.Frame(f"e:{number}", random_text(dice)) for number in range(5)]
            line_end = dice.choice(["\n", "\r", "\r\n"])
            wire = dice.choice([b"", b"\xef\xbb\xbf"])
            frame_ends = []
            for frame in frames:
                for line in random_lines(frame, dice):
                    wire += (line + line_end).encode()
                # A frame is whole with the first byte of the empty line after it.
                frame_ends.append(len(wire) + 1)
                comment = dice.choice(["", f":{line_end}{line_end}"])
                wire += (line_end + comment).encode()
            self.assertEqual(frames, list(_sse.parse(pieces(wire, dice))), seed)

            cut = dice.randrange(len(wire))
            whole = [frame for frame, end in zip(frames, frame_ends) if end <= cut]
            self.assertEqual(whole, list(_sse.parse(pieces(wire[:cut], dice))), seed)

    def test_noise_parses_the_same_however_it_is_split(self) -> None:
        for seed in range(500):
            dice = random.Random(seed)
            wire = b"".join(dice.choices([b"data", b"id", b":", b" ", b"\r", b"\n", b"\xff", b"\xc3", b"\0"], k=80))
            self.assertEqual(list(_sse.parse([wire])), list(_sse.parse(pieces(wire, dice))), seed)

    def test_an_endless_line_or_event_is_refused(self) -> None:
        for piece in (b"x", b"data: x\n"):
            with self.assertRaisesRegex(sdk.KeelProtocolError, "over 100 bytes"):
                list(_sse.parse([piece] * 200, limit=100))

    def test_what_a_later_server_adds_passes_and_a_wrong_type_does_not(self) -> None:
        news = {"type": "weather", "sky": "clear"}
        self.assertEqual(sdk.UnknownEvent(type="weather", event_id="7", data=news), _events.decode_event(news, "7"))
        event = _events.decode_event({"type": "mode", "mode": "new", "more": 1})
        self.assertEqual("new", vars(event)["mode"])
        with self.assertRaisesRegex(sdk.KeelProtocolError, "TextEvent.text"):
            _events.decode_event({"type": "text", "text": 1})

    def test_times_have_any_number_of_digits(self) -> None:
        for text, microsecond in (("Z", 0), (".5Z", 500000), (".1234567+00:00", 123456)):
            expected = datetime(2030, 1, 2, 3, 4, 5, microsecond, timezone.utc)
            self.assertEqual(expected, _decode.decode(datetime, f"2030-01-02T03:04:05{text}"))


class Addresses(unittest.TestCase):
    """Nothing is looked up or connected to: both are replaced."""

    def setUp(self) -> None:
        home = tempfile.TemporaryDirectory()
        self.addCleanup(home.cleanup)
        self.home = Path(home.name)
        self.connect = mock.MagicMock()
        self.connect.return_value.makefile.side_effect = ConnectionResetError
        patches = ExitStack()
        self.addCleanup(patches.close)
        patches.enter_context(mock.patch.dict(os.environ, {"HOME": home.name}, clear=True))
        patches.enter_context(mock.patch("socket.getaddrinfo", side_effect=AssertionError))
        patches.enter_context(mock.patch("socket.create_connection", self.connect))
        for folder in (".local/state/keel", "xdg/keel", "own"):
            (self.home / folder).mkdir(parents=True)
            (self.home / folder / "api-token").write_text(f"{folder}\n")

    def assert_sends(self, client: KeelClient, address: tuple[str, int], token: str) -> None:
        self.assertRaises(sdk.KeelConnectionError, client.health)
        self.assertEqual(address, self.connect.call_args.args[0])
        self.assertIn(f"Bearer {token}\r\n".encode(), self.connect.return_value.sendall.call_args.args[0])

    def test_each_source_of_the_token_outranks_the_one_before(self) -> None:
        default = ("127.0.0.1", 10101)
        for name, value, token in (
            ("http_proxy", "http://proxy.invalid", ".local/state/keel"),
            ("XDG_STATE_HOME", "relative", ".local/state/keel"),
            ("XDG_STATE_HOME", f"{self.home}/xdg", "xdg/keel"),
            ("KEEL_STATE_DIR", f"{self.home}/own", "own"),
            ("KEEL_TOKEN", "variable", "variable"),
        ):
            os.environ[name] = value
            self.assert_sends(KeelClient(), default, token)
        self.assert_sends(KeelClient(token_file=self.home / "xdg/keel/api-token"), default, "xdg/keel")
        self.assert_sends(KeelClient(token="given"), default, "given")

    def test_the_file_goes_beyond_loopback_only_when_asked(self) -> None:
        for host in ("localhost", "[::1]", "127.0.0.2"):
            self.assert_sends(KeelClient(f"http://{host}:1"), (host.strip("[]"), 1), ".local/state/keel")
        for host in ("192.0.2.1", "127.0.0.1.invalid", "localhost.invalid", "[2001:db8::1]", "keel.invalid"):
            os.environ["KEEL_URL"] = f"http://{host}"
            self.assertRaisesRegex(sdk.KeelConfigError, "not a loopback address", KeelClient)
        self.assert_sends(KeelClient(token_file=self.home / "own/api-token"), ("keel.invalid", 80), "own")

    def test_bad_settings_are_named_and_not_repeated(self) -> None:
        for url in (
            "localhost:1",
            "ftp://localhost",
            "http://",
            "http://a:secret@localhost",
            "http://localhost:x",
            "http://localhost/#auth=secret",
            "http://local host",
            "http://[::1",
            "http://a..invalid",
        ):
            self.assertRaisesRegex(sdk.KeelConfigError, "^url or KEEL_URL(?!.*secret)", KeelClient, url, token="t")
        for token in ("", "secret\r\nX: y", "é", "x" * 5000):
            self.assertRaisesRegex(sdk.KeelConfigError, "^token or KEEL_TOKEN(?!.*secret)", KeelClient, token=token)
        os.environ["KEEL_STATE_DIR"] = str(self.home)
        self.assertRaisesRegex(sdk.KeelConfigError, "api-token.*Start `keel serve`", KeelClient().health)
        self.assertRaisesRegex(ValueError, "not an id", KeelClient().get_session, "..")
        self.connect.assert_not_called()


class Strangers(unittest.TestCase):
    def failure(self, reply: str) -> sdk.KeelError:
        def serve(client: socket.socket) -> None:
            read_request(client)
            client.sendall(reply.encode())

        with listening(serve) as url, self.assertRaises(sdk.KeelError) as caught:
            KeelClient(url, token="t").health()
        return caught.exception

    def test_a_redirect_is_not_followed(self) -> None:
        visitors: list[socket.socket] = []
        with listening(visitors.append) as elsewhere:
            error = self.failure(f"HTTP/1.1 307 Moved\r\nLocation: {elsewhere}\r\n\r\n")
        self.assertIn("HTTP 307. Redirects are not followed", str(error))
        self.assertEqual([], visitors)
        self.assertEqual(vars(error), vars(pickle.loads(pickle.dumps(error))))

    def test_each_kind_of_wrong_reply_has_its_error(self) -> None:
        start = "HTTP/1.1 200 OK\r\nContent-Type: "
        for reply, code in (
            ("SSH-2.0\r\n", "connection"),
            (f"{start}application/json\r\nContent-Length: 9\r\n\r\n{{", "connection"),
            (f"{start}text/html\r\n\r\n<p>", "protocol"),
            (f"{start}application/json\r\n\r\n[]", "protocol"),
            (f"{start}application/json\r\n\r\n{{}}", "protocol"),
        ):
            self.assertEqual(code, self.failure(reply).code, reply)

    def test_a_reply_that_never_comes_or_never_ends_meets_the_deadline(self) -> None:
        def silent(client: socket.socket) -> None:
            read_request(client)
            client.recv(1)

        def endless(client: socket.socket) -> None:
            client.sendall(b"HTTP/1.1 200 OK\r\nContent-Type: application/json\r\n\r\n")
            while True:
                client.sendall(b" ")

        for serve in (silent, endless):
            with listening(serve) as url:
                self.assertRaisesRegex(TimeoutError, "0.2 seconds", KeelClient(url, token="t", timeout=0.2).health)
