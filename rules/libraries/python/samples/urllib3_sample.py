import urllib3
from flask import request


def fetch():
    pool = urllib3.PoolManager()
    pool.request("GET", request.args["url"])  # finding: ssrf
    pool.request("GET", "https://example.com/", fields={"q": request.args["url"]})
