import os
import shlex

from google import genai


def ask():
    text = genai.Client().models.generate_content(model="small", contents="Hello").text
    os.system("say " + text)  # finding: command-injection
    os.system("say " + shlex.quote(text))
