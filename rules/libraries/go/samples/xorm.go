package main

import (
	"net/http"

	"xorm.io/builder"
	"xorm.io/xorm"
)

func xormQueries(r *http.Request, engine *xorm.Engine) {
	name := r.FormValue("name")
	engine.Where("sold = 0").And("name = '" + name + "'") // finding: sql-injection
	engine.Where("name = ?", name).OrderBy(name)          // finding: sql-injection
	engine.Where(builder.Eq{"name": name})
	engine.SetExpr("name", name) // finding: sql-injection
}
