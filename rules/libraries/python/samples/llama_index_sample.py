import os

from flask import request
from llama_index.core import SimpleDirectoryReader, VectorStoreIndex


def answer():
    SimpleDirectoryReader(input_files=[request.args["name"]])  # finding: path-traversal
    index = VectorStoreIndex.from_documents(SimpleDirectoryReader("/srv/manual").load_data())
    os.system(f"say {index.as_query_engine().query('What is new?')}")  # finding: command-injection
