import os

import requests
from django.shortcuts import redirect


def page(request):
    os.system("log " + request.headers["User-Agent"])  # finding: command-injection
    open("/srv" + request.path)  # finding: path-traversal
    requests.get("https://backend.example.com" + request.path)
    return redirect(request.path)
