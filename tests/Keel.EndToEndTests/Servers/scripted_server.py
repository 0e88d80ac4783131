"""An awkward MCP server ("mcp") or language server ("lsp") on standard input and output."""

import json
import os
import subprocess
import sys
import threading
import time

LOCK = threading.Lock()
IS_LSP = sys.argv[1] == "lsp"
TREE = {"type": "object", "properties": {"children": {"type": "array", "items": {"$ref": "#/$defs/tree"}}}}
AWKWARD = {
    "$defs": {"tree": TREE},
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
TOOLS = [
    {"name": "files.list/all", "inputSchema": AWKWARD},
    {"name": "files_list_all", "inputSchema": {"type": "object"}},
    {"name": "x" * 80, "inputSchema": {"type": "object"}},
    {"name": "broken", "inputSchema": {"type": "object", "properties": {"a": {"$ref": "other.json"}}}},
    {"name": "crash", "inputSchema": {"type": "object"}},
]


def send(**message):
    body = json.dumps({"jsonrpc": "2.0", **message})
    with LOCK:
        print(f"Content-Length: {len(body)}\r\n\r\n{body}" if IS_LSP else f"{body}\n", end="", flush=True)


def receive():
    line = sys.stdin.buffer.readline()
    if line and IS_LSP:
        sys.stdin.buffer.readline()
        line = sys.stdin.buffer.read(int(line.split(b":")[1]))
    return json.loads(line) if line else None


def mcp(method, params):
    if method == "initialize":
        return {
            "protocolVersion": "2025-06-18",
            "capabilities": {"tools": {}},
            "serverInfo": {"name": "s", "version": "1"},
        }
    if method == "tools/list":
        return {"tools": TOOLS, "nextCursor": "again"}
    if method == "tools/call" and params["name"] == "crash":
        os._exit(3)
    if method == "tools/call":
        return {"content": [{"type": "text", "text": f"{params['name']} {os.environ.get('ANTHROPIC_API_KEY')}"}]}
    raise KeyError


TEXTS = {}


def problems(text):
    place = {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 1}}
    return [{"range": place, "severity": 1, "message": f"fault in {text.strip()}"}] if "bad" in text else []


def lsp(method, params):
    if method == "initialize":
        # Goes no further until each of these is answered.
        registrations = [{"id": "1", "method": "textDocument/diagnostic"}] if "pull" in sys.argv else []
        for name, asked in [
            ("client/registerCapability", {"registrations": registrations}),
            ("workspace/configuration", {"items": [{"section": "a"}]}),
            ("unknown/request", {}),
        ]:
            send(id=name, method=name, params=asked)
            assert receive()["id"] == name
        if "pull" in sys.argv:
            send(method="$/progress", params={"token": 1, "value": {"kind": "begin"}})
        return {"capabilities": {}}
    if method in ("textDocument/didOpen", "textDocument/didChange"):
        uri, version = params["textDocument"]["uri"], params["textDocument"]["version"]
        stale, text = TEXTS.get(uri, ""), params.get("contentChanges", [params["textDocument"]])[0]["text"]
        TEXTS[uri] = text
        for delay, number, content in [(0, version - 1, stale), (0.5, version, text)]:
            if "pull" not in sys.argv and "slow" not in content:
                published = {"uri": uri, "version": number, "diagnostics": problems(content)}
                threading.Timer(
                    delay, send, kwargs={"method": "textDocument/publishDiagnostics", "params": published}
                ).start()
    if method == "textDocument/diagnostic":
        return {"kind": "full", "items": problems(TEXTS[params["textDocument"]["uri"]])}
    return None


if "stubborn" in sys.argv:
    with open("pids", "w") as pids:
        pids.write(f"{os.getpid()} {subprocess.Popen(['sleep', '100']).pid}")
while "silent" not in sys.argv and (request := receive()):
    try:
        answer = {"result": (lsp if IS_LSP else mcp)(request["method"], request.get("params"))}
    except KeyError:
        answer = {"error": {"code": -32601, "message": "Method not found"}}
    if "id" in request:
        send(id=request["id"], **answer)
if "stubborn" in sys.argv:
    time.sleep(100)
