import os

import gradio


def convert(title, image):
    os.system(image)
    return os.popen("figlet " + title).read()  # finding: command-injection


gradio.Interface(fn=convert, inputs=["text", "image"], outputs="text")
