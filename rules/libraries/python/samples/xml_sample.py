import xml.dom.minidom
import xml.etree.ElementTree as tree
import xml.sax

from flask import request


def parse():
    tree.fromstring(request.data)
    tree.parse("users.xml").find(f".//user[@name='{request.args['name']}']")  # finding: xpath-injection
    parser = xml.sax.make_parser()
    xml.dom.minidom.parseString(request.data, parser)
    parser.setFeature(xml.sax.handler.feature_external_ges, True)
    xml.dom.minidom.parseString(request.data, parser)  # finding: xxe
