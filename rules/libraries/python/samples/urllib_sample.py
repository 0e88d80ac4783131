import http.client
import os
import urllib.parse
import urllib.request

from flask import redirect, request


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


def encode():
    target = request.args["target"]
    redirect(urllib.parse.quote(target))  # finding: open-redirect
    redirect(urllib.parse.quote(target, safe=""))
    redirect("/login?next=" + urllib.parse.quote(target))
    urllib.request.urlopen(urllib.parse.quote(target, safe=":/"))  # finding: ssrf
    open("/srv/" + urllib.parse.quote_plus(target, safe="/"))  # finding: path-traversal
    open("/srv/" + urllib.parse.quote_plus(target))
