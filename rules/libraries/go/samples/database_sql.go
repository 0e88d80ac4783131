package main

import (
	"database/sql"
	"net/http"
	"os/exec"
)

type querier interface {
	Query(query string, arguments ...any) (*sql.Rows, error)
}

func queries(r *http.Request, store *sql.DB, other querier) {
	name := r.FormValue("name")
	work, _ := store.Begin()
	work.Exec("DELETE FROM items WHERE name = '" + name + "'") // finding: sql-injection
	store.QueryContext(r.Context(), name)                      // finding: sql-injection
	other.Query("SELECT * FROM items ORDER BY " + name)        // finding: sql-injection
	prepared, _ := work.Prepare("SELECT command FROM items WHERE name = ?")
	prepared.ExecContext(r.Context(), name)

	var command string
	prepared.QueryRow(name).Scan(&command)
	exec.Command(command)
}
