package main

import "github.com/labstack/echo/v4"

func echoHandler(c echo.Context) error {
	name := c.QueryParam("name")
	c.String(200, name)
	c.Blob(200, echo.MIMETextHTML, []byte(name))    // finding: xss
	c.Attachment("/srv/"+name, "report.pdf")        // finding: path-traversal
	c.Redirect(302, c.Request().Header.Get("Next")) // finding: open-redirect
	return c.HTML(200, "<b>"+name+"</b>")           // finding: xss
}
