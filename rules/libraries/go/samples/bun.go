package main

import (
	"net/http"

	"github.com/uptrace/bun"
)

func bunQueries(r *http.Request, store *bun.DB) {
	name := r.FormValue("name")
	store.NewSelect().OrderExpr(name) // finding: sql-injection
	store.NewSelect().Where("? = ?", bun.Ident(name), name).Order(name)
	store.NewSelect().DistinctOn(name)        // finding: sql-injection
	store.NewUpdate().SetColumn("name", name) // finding: sql-injection
	store.NewUpdate().SetColumn("name", "?", name)
}
