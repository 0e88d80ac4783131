package main

import (
	"database/sql"
	"os/exec"

	"github.com/gin-gonic/gin"
)

type ginOrder struct {
	Item  string
	Count int
}

func ginHandler(c *gin.Context, store *sql.DB) {
	name := c.DefaultQuery("name", "")
	store.Exec(name) // finding: sql-injection
	c.String(200, "<b>%s</b>", name)
	c.JSON(200, gin.H{"name": name})
	c.Data(200, "text/html", []byte(name)) // finding: xss
	c.Redirect(302, name)                  // finding: open-redirect
	c.FileAttachment("report.pdf", name)
	upload, _ := c.FormFile("picture")
	c.SaveUploadedFile(upload, "/srv/"+upload.Filename) // finding: unrestricted-upload low
	c.SaveUploadedFile(upload, "/srv/"+name) // finding: path-traversal

	order := &ginOrder{}
	c.ShouldBindJSON(order)
	exec.Command("sh", "-c", order.Item) // finding: command-injection

	c.Header("Content-Type", "text/html")
	c.String(200, "<b>%s</b>", name) // finding: xss
}
