import os

from flask import request
from langchain_community.document_loaders import TextLoader, WebBaseLoader
from langchain_community.utilities import SQLDatabase
from langchain_core.tools import tool
from langchain_openai import ChatOpenAI


@tool
def lookup(host: str):
    return os.popen("host " + host).read()  # finding: command-injection


def answer():
    WebBaseLoader(request.args["url"])  # finding: ssrf
    TextLoader("/srv/" + request.args["name"])  # finding: path-traversal
    query = ChatOpenAI().invoke("Write a query").content
    SQLDatabase.from_uri("sqlite://").run(query)  # finding: sql-injection
    SQLDatabase.from_uri("sqlite://").run("SELECT :text", parameters={"text": query})
