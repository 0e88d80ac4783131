package main

import "github.com/valyala/fasthttp"

func fastHandler(ctx *fasthttp.RequestCtx) {
	name := string(ctx.QueryArgs().Peek("name"))
	ctx.SendFile("/srv/" + name)     // finding: path-traversal
	fasthttp.Get(nil, name)          // finding: ssrf
	ctx.SendFile(string(ctx.Path())) // finding: path-traversal medium
	ctx.WriteString(name)
	ctx.SetContentType("text/html")
	ctx.WriteString(name) // finding: xss
}
