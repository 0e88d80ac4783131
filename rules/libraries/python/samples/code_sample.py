import ast
import importlib
import importlib.util
import runpy
import timeit

from flask import request


def evaluate():
    text = request.form["text"]
    exec(text)  # finding: code-injection
    timeit.timeit(stmt=text)  # finding: code-injection
    ast.literal_eval(text)
    eval("a + 1", {"a": text})
    importlib.import_module(name=text)  # finding: unsafe-reflection
    importlib.import_module("exporters." + text)
    runpy.run_path(text)  # finding: file-inclusion
    importlib.util.spec_from_file_location("plugin", text)  # finding: file-inclusion
    importlib.util.spec_from_file_location(text, "plugin.py")
