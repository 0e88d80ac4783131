package main

import (
	"net/http"

	. "github.com/Masterminds/squirrel"
)

func dottedQueries(r *http.Request) {
	name := r.FormValue("name")
	inner, values, _ := Select("id").From("tags").Where(Eq{"name": name}).ToSql()
	Expr("tag IN ("+inner+")", values...)
	Expr("tag = '" + name + "'")                    // finding: sql-injection
	Select("id").From("tags").Where("name = " + name) // finding: sql-injection
}
