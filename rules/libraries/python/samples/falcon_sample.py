import os

import falcon


class Notes:
    def on_post(self, req, resp):
        os.system(req.get_media()["command"])  # finding: command-injection
        os.system(f"head -n {req.get_param_as_int('lines')} notes")
        resp.media = {"name": req.get_param("name")}
        resp.text = f"<b>{req.get_param('name')}</b>"  # finding: xss
        raise falcon.HTTPFound(req.get_param("next"))  # finding: open-redirect
