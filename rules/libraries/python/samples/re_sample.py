import re

from flask import request


def search(text):
    word = request.args["word"]
    re.search(pattern=word, string=text)  # finding: regex-injection
    re.subn(word, "", text)  # finding: regex-injection
    re.subn(re.escape(word), "", text)
