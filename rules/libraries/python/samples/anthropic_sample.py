import os
import shlex

import anthropic


def ask():
    text = anthropic.Anthropic().messages.create(model="small", messages=[]).content[0].text
    os.system("say " + text)  # finding: command-injection
    os.system("say " + shlex.quote(text))
