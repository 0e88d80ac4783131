import html
import json
from xml.sax import saxutils

import bleach
from flask import Response, request


def greet():
    name = request.args["name"]
    Response(f'<p title="{html.escape(name)}">')
    Response(f"<p>{html.escape(name, quote=False)}</p>")
    Response(f'<p title="{html.escape(name, quote=False)}">')  # finding: xss
    Response(f'<p title="{saxutils.escape(name)}">')  # finding: xss
    Response(f"<p title={saxutils.quoteattr(name)}>")
    Response(f'<p title="{bleach.clean(name)}">')  # finding: xss
    Response(json.dumps({"name": name}))
    Response(f"<script>greet({json.dumps(name)})</script>")  # finding: xss
