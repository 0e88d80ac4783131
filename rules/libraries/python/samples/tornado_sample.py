import tornado.escape
import tornado.httpclient
import tornado.template
import tornado.web
import tornado.websocket


class Page(tornado.web.RequestHandler):
    async def get(self, title):
        name = self.get_argument("name")
        open("/srv/" + title)  # finding: path-traversal
        self.write("Hello " + name)  # finding: xss
        self.write("Hello " + tornado.escape.xhtml_escape(name))
        self.write({"name": name})
        self.render("page.html", name=name)
        self.redirect(url=name)  # finding: open-redirect
        self.redirect(tornado.escape.url_escape(name))
        self.redirect(tornado.escape.url_escape(name, plus=False))  # finding: open-redirect
        tornado.template.Template(name)  # finding: template-injection
        await tornado.httpclient.AsyncHTTPClient().fetch(name)  # finding: ssrf


class Console(tornado.websocket.WebSocketHandler):
    def on_message(self, message):
        eval(message)  # finding: code-injection
