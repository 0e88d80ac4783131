package main

import (
	"database/sql"
	"net/http"

	"github.com/lib/pq"
)

func pqQueries(r *http.Request, store *sql.DB) {
	store.Exec("DROP TABLE " + r.FormValue("name")) // finding: sql-injection
	store.Exec("DROP TABLE " + pq.QuoteIdentifier(r.FormValue("name")))
}
