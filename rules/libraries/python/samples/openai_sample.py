import os

from flask import request
from openai import OpenAI


def ask():
    answer = OpenAI().chat.completions.create(model="small", messages=[])
    text = answer.choices[0].message.content
    os.system("say " + text)  # finding: command-injection
    OpenAI(base_url=request.json["server"])  # finding: ssrf
    OpenAI(api_key=request.json["key"])
