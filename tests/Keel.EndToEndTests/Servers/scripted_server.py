"""An awkward MCP server or language server on standard input and output.

The first argument is "mcp" or "lsp". Further arguments choose how it behaves:

    stubborn  Starts a child, writes both process ids to the file "pids", and outlives its input.
    silent    Never reads or answers a request.
    pull      As a language server, waits to be asked for diagnostics and never finishes loading.
"""

import json
import os
import subprocess
import sys
import threading
import time

IS_LSP = sys.argv[1] == "lsp"
IS_STUBBORN = "stubborn" in sys.argv
IS_SILENT = "silent" in sys.argv
USES_PULL_DIAGNOSTICS = "pull" in sys.argv

METHOD_NOT_FOUND = -32601

RECURSIVE_SCHEMA = {
    "type": "object",
    "properties": {"children": {"type": "array", "items": {"$ref": "#/$defs/tree"}}},
}

# Some model APIs refuse a schema like this as it stands.
AWKWARD_SCHEMA = {
    "$defs": {"tree": RECURSIVE_SCHEMA},
    "type": "object",
    "additionalProperties": False,
    "required": ["tree", "undefined"],
    "properties": {
        "tree": {"$ref": "#/$defs/tree"},
        "maybe": {"type": ["string", "null"]},
        "list": {"type": "array"},
        "text": {"type": "string", "properties": {}},
    },
}

# The first two names become the same once they are made safe, and the third is too long.
TOOLS = [
    {"name": "files.list/all", "inputSchema": AWKWARD_SCHEMA},
    {"name": "files_list_all", "inputSchema": {"type": "object"}},
    {"name": "x" * 80, "inputSchema": {"type": "object"}},
    {"name": "broken", "inputSchema": {"type": "object", "properties": {"a": {"$ref": "other.json"}}}},
    {"name": "crash", "inputSchema": {"type": "object"}},
]

output_lock = threading.Lock()
texts_by_uri = {}


class UnknownMethod(Exception):
    pass


def send(**message):
    body = json.dumps({"jsonrpc": "2.0", **message})
    if IS_LSP:
        frame = f"Content-Length: {len(body)}\r\n\r\n{body}"
    else:
        frame = f"{body}\n"

    with output_lock:
        print(frame, end="", flush=True)


def receive():
    """Returns the next message, or None at the end of the input."""
    line = sys.stdin.buffer.readline()
    if not line:
        return None
    if not IS_LSP:
        return json.loads(line)

    content_length = int(line.split(b":")[1])
    sys.stdin.buffer.readline()  # The empty line that ends the header.
    return json.loads(sys.stdin.buffer.read(content_length))


def handle_mcp(method, params):
    if method == "initialize":
        return {
            "protocolVersion": "2025-06-18",
            "capabilities": {"tools": {}},
            "serverInfo": {"name": "s", "version": "1"},
        }
    if method == "tools/list":
        # The cursor never changes, so a client that trusts it would page for ever.
        return {"tools": TOOLS, "nextCursor": "again"}
    if method == "tools/call":
        return call_tool(params["name"])
    raise UnknownMethod


def call_tool(name):
    if name == "crash":
        os._exit(3)

    model_key = os.environ.get("ANTHROPIC_API_KEY")
    return {"content": [{"type": "text", "text": f"{name} {model_key}"}]}


def handle_lsp(method, params):
    if method == "initialize":
        return initialize_lsp()
    if method == "textDocument/didOpen":
        update_document(params["textDocument"], params["textDocument"]["text"])
    if method == "textDocument/didChange":
        update_document(params["textDocument"], params["contentChanges"][0]["text"])
    if method == "textDocument/diagnostic":
        text = texts_by_uri[params["textDocument"]["uri"]]
        return {"kind": "full", "items": diagnostics_for(text)}
    return None


def initialize_lsp():
    registrations = []
    if USES_PULL_DIAGNOSTICS:
        registrations.append({"id": "1", "method": "textDocument/diagnostic"})

    ask_client("client/registerCapability", {"registrations": registrations})
    ask_client("workspace/configuration", {"items": [{"section": "a"}]})
    ask_client("unknown/request", {})

    if USES_PULL_DIAGNOSTICS:
        send(method="$/progress", params={"token": 1, "value": {"kind": "begin"}})
    return {"capabilities": {}}


def ask_client(method, params):
    """Goes no further until the client has answered."""
    send(id=method, method=method, params=params)
    answer = receive()
    assert answer["id"] == method


def update_document(document, text):
    """Publishes the diagnostics of the previous text at once, and those of the new text late."""
    uri = document["uri"]
    version = document["version"]
    previous_text = texts_by_uri.get(uri, "")
    texts_by_uri[uri] = text
    if USES_PULL_DIAGNOSTICS:
        return

    publish_diagnostics(uri, version - 1, previous_text, delay_seconds=0)
    publish_diagnostics(uri, version, text, delay_seconds=0.5)


def publish_diagnostics(uri, version, text, delay_seconds):
    """A text with the word "slow" never gets its diagnostics."""
    if "slow" in text:
        return

    params = {"uri": uri, "version": version, "diagnostics": diagnostics_for(text)}
    message = {"method": "textDocument/publishDiagnostics", "params": params}
    threading.Timer(delay_seconds, send, kwargs=message).start()


def diagnostics_for(text):
    if "bad" not in text:
        return []

    first_character = {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 1}}
    return [{"range": first_character, "severity": 1, "message": f"fault in {text.strip()}"}]


def serve():
    handle = handle_lsp if IS_LSP else handle_mcp
    for request in iter(receive, None):
        try:
            answer = {"result": handle(request["method"], request.get("params"))}
        except UnknownMethod:
            answer = {"error": {"code": METHOD_NOT_FOUND, "message": "Method not found"}}

        if "id" in request:
            send(id=request["id"], **answer)


def main():
    if IS_STUBBORN:
        child = subprocess.Popen(["sleep", "100"])
        with open("pids", "w") as pids:
            pids.write(f"{os.getpid()} {child.pid}")

    if not IS_SILENT:
        serve()

    if IS_STUBBORN:
        time.sleep(100)


main()
