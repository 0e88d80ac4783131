import os

import requests
import validators
from flask import request


def probe():
    host = request.args["host"]
    if validators.domain(host):
        os.system("host " + host)
        requests.get("https://" + host)  # finding: ssrf
    if validators.hostname(host):
        os.system("host " + host)  # finding: command-injection
    if validators.hostname(host, skip_ipv6_addr=True):
        os.system("host " + host)
