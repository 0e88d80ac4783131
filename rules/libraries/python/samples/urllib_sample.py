import http.client
import os
import urllib.parse
import urllib.request

from flask import request


def fetch():
    url = request.args["url"]
    urllib.request.urlopen(url=url)  # finding: ssrf
    urllib.request.urlopen(urllib.request.Request("https://example.com/", data=request.data))
    urllib.request.urlopen("https://example.com/?" + urllib.parse.urlencode({"q": url}))
    urllib.request.urlretrieve("https://example.com/logo", url)  # finding: path-traversal
    http.client.HTTPSConnection(url)  # finding: ssrf
    if urllib.parse.urlparse(url).hostname == "example.com":
        urllib.request.urlopen(url)


def update():
    version = urllib.request.urlopen("https://example.com/version").read().decode()
    os.system("install " + version)  # finding: command-injection medium
