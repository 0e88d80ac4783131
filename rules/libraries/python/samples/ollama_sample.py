import os
import shlex

import ollama


def ask():
    text = ollama.generate(model="small", prompt="Hello")["response"]
    os.system("say " + text)  # finding: command-injection
    os.system("say " + shlex.quote(text))
