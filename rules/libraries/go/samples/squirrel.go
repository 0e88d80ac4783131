package main

import (
	"database/sql"
	"net/http"

	sq "github.com/Masterminds/squirrel"
)

func squirrelQueries(r *http.Request, store *sql.DB) {
	name := r.FormValue("name")
	sq.Select("*").From("items").OrderBy("price", name)  // finding: sql-injection
	sq.Select("*").From("items").Where("name = " + name) // finding: sql-injection
	query, values, _ := sq.Select("*").From("items").Where(sq.Eq{"name": name}).ToSql()
	store.Query(query, values...)
	sq.Select("*").Options(name) // finding: sql-injection
	sq.Replace(name)             // finding: sql-injection
}
