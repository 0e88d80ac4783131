from flask import request
from playwright.sync_api import sync_playwright


def capture():
    tab = sync_playwright().start().chromium.launch().new_page()
    tab.goto(request.args["url"])  # finding: ssrf
    tab.evaluate("name => document.title = name", request.args["name"])
    tab.screenshot(path=request.args["name"])  # finding: path-traversal
