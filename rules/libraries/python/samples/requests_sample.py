import os

import requests
from flask import request
from network import client


def fetch():
    url = request.args["url"]
    requests.post(url=url)  # finding: ssrf
    requests.request("GET", url)  # finding: ssrf
    requests.get("https://example.com/", params={"q": url}).json().get(url)
    client.get(url, allow_redirects=False)  # finding: ssrf
    client.get(url)
    with requests.Session() as session:
        session.get(url)  # finding: ssrf
        reply = session.get("https://example.com/" + url)
    os.system(f"echo {reply.status_code}")
    os.system(f"echo {reply.text}")  # finding: command-injection medium
