package main

import (
	"database/sql"
	"fmt"
	"net/http"

	"github.com/jmoiron/sqlx"
	"gorm.io/gorm"
)

type Essay struct {
	Body  string
	Shelf string
}

type Pin struct {
	Colour string
	Note   string
}

func saveEssay(r *http.Request, plain *sql.DB, orm *gorm.DB) {
	plain.Exec("INSERT INTO pins (colour, note) VALUES ($1, $2)", "red", r.FormValue("note"))
	orm.Create(&Essay{Body: r.FormValue("body"), Shelf: "new"})
}

func showPins(w http.ResponseWriter, plain *sql.DB, extended *sqlx.DB) {
	rows, _ := plain.Query("SELECT colour, note FROM pins")
	for rows.Next() {
		var colour, note string
		rows.Scan(&colour, &note)
		fmt.Fprintf(w, "<p>%s</p>", colour)
		fmt.Fprintf(w, "<p>%s</p>", note) // finding: xss
	}

	var pin Pin
	plain.QueryRow("SELECT note FROM pins").Scan(&pin.Note)
	fmt.Fprintf(w, "<p>%s</p>", pin.Note) // finding: xss

	var other Pin
	extended.Get(&other, "SELECT * FROM pins")
	fmt.Fprintf(w, "<p>%s</p>", other.Colour)
	fmt.Fprintf(w, "<p>%s</p>", other.Note) // finding: xss
}

func showEssays(w http.ResponseWriter, orm *gorm.DB) {
	var essays []Essay
	orm.Where("shelf = ?", "new").Find(&essays)
	for _, essay := range essays {
		fmt.Fprintf(w, "<p>%s</p>", essay.Shelf)
		fmt.Fprintf(w, "<p>%s</p>", essay.Body) // finding: xss
	}
}
