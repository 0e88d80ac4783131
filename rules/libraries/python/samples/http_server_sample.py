import html
import os
from http.server import BaseHTTPRequestHandler
from urllib.parse import parse_qs


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        open("/srv" + self.path)  # finding: path-traversal
        self.send_header("Location", self.headers["Referer"])  # finding: open-redirect
        self.send_header("X-Trace", self.headers["X-Trace"])  # finding: header-injection
        self.wfile.write(f"<p>{self.path}</p>".encode())  # finding: xss
        self.wfile.write(f"<p>{html.escape(self.path)}</p>".encode())

    def do_POST(self):
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.wfile.write(bytes("No page " + self.path, "utf-8"))  # finding: xss
        self.wfile.write(bytes("No page " + html.escape(self.path), "utf-8"))

    def do_PUT(self):
        self.send_header("Content-Type", "text/plain")
        self.wfile.write(bytes("No page " + self.path, "utf-8"))


def application(environ, start_response):
    query = parse_qs(environ["QUERY_STRING"])
    os.system("host " + query["name"][0])  # finding: command-injection
    os.system("host " + environ["REMOTE_ADDR"])
