import os

from mcp.server import Server
from mcp.server.fastmcp import Context, FastMCP

files = FastMCP("files")
plain = Server("plain")


@files.tool()
def search(word: str, lines: int, session: Context):
    os.system(f"head -n {lines} {session.request_id}")
    return os.popen("grep " + word).read()  # finding: command-injection


@files.resource("notes://{name}")
def note(name: str):
    return open("/srv/" + name).read()  # finding: path-traversal


@plain.call_tool()
async def call(name: str, arguments: dict):
    return eval(arguments["formula"])  # finding: code-injection
