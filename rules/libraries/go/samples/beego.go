package main

import (
	"github.com/beego/beego/v2/client/orm"
	"github.com/beego/beego/v2/server/web"
)

type beegoController struct {
	web.Controller
}

func (c *beegoController) Get() {
	name := c.GetString("name")
	c.Ctx.WriteString("<b>" + name)                              // finding: xss
	c.Ctx.Output.Download(c.Ctx.Input.Param(":file"))            // finding: path-traversal
	orm.NewOrm().Raw("SELECT * FROM items WHERE name = " + name) // finding: sql-injection
	orm.NewOrm().Raw("SELECT * FROM items WHERE name = ?", name)
	builder, _ := orm.NewQueryBuilder("mysql")
	builder.Select("*").From("items").OrderBy(name) // finding: sql-injection
}
