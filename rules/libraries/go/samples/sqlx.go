package main

import (
	"net/http"

	"github.com/jmoiron/sqlx"
)

func sqlxQueries(r *http.Request, store *sqlx.DB) {
	name := r.FormValue("name")
	var items []Step
	store.Select(&items, "SELECT * FROM items ORDER BY "+name)                  // finding: sql-injection
	store.GetContext(r.Context(), &items, "SELECT * FROM items ORDER BY "+name) // finding: sql-injection
	query, values, _ := sqlx.In("SELECT * FROM items WHERE name IN (?)", []string{name})
	store.Select(&items, store.Rebind(query), values...)
	prepared, _ := store.Preparex("SELECT * FROM items WHERE name = ?")
	prepared.Get(&items, name)
}

func sqlxFunctions(r *http.Request, store *sqlx.DB, items *[]Step) {
	query := "SELECT * FROM items ORDER BY " + r.FormValue("order")
	sqlx.NamedQuery(store, query, items)                 // finding: sql-injection
	sqlx.MustExecContext(r.Context(), store, query)      // finding: sql-injection
	sqlx.SelectContext(r.Context(), store, items, query) // finding: sql-injection
	sqlx.MustExec(store, "DELETE FROM items WHERE name = ?", r.FormValue("name"))
}
