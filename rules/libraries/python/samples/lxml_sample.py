from flask import request
from lxml import etree


def parse():
    name = request.args["name"]
    document = etree.fromstring(request.data, etree.XMLParser(resolve_entities=False))
    document.xpath(f"//user[@name='{name}']")  # finding: xpath-injection
    document.xpath("//user[@name=$name]", name=name)
    etree.fromstring(text=request.data, parser=etree.XMLParser(resolve_entities=True))  # finding: xxe
