package main

import "github.com/gofiber/fiber/v2"

func fiberHandler(c *fiber.Ctx) error {
	name := c.Params("name")
	c.SendString(name)
	c.SendFile("/srv/" + name)   // finding: path-traversal
	c.Redirect(c.Query("next"))  // finding: open-redirect
	return c.Type("html").SendString(name) // finding: xss
}
