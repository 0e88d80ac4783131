package main

import "gopkg.in/macaron.v1"

type siteContext struct {
	*macaron.Context
}

func macaronHandler(c *siteContext) {
	c.ServeFile("/srv/" + c.Params(":name")) // finding: path-traversal
	c.Redirect(c.Req.FormValue("next"))      // finding: open-redirect
	c.Resp.Write([]byte(c.QueryEscape("name")))
}
