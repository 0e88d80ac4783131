from flask import make_response, request


def leave():
    response = make_response("", 302)
    response.headers["Location"] = request.args["next"]  # finding: open-redirect
    response.headers["X-Next"] = request.args["next"]
    response.set_cookie("seen", "1", secure=False)  # finding: cookie-without-secure
    response.set_cookie("seen", "1", secure=True, httponly=True)
