package main

import (
	"net/http"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

func pgxQueries(r *http.Request, pool *pgxpool.Pool) {
	name := r.FormValue("name")
	pool.Query(r.Context(), name) // finding: sql-injection
	pool.Query(r.Context(), "SELECT * FROM items WHERE name = $1", name)
	pool.Exec(r.Context(), "DROP TABLE "+pgx.Identifier{name}.Sanitize())
}
