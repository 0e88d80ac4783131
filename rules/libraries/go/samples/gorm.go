package main

import (
	"net/http"

	"gorm.io/gorm"
)

func gormQueries(r *http.Request, store *gorm.DB) {
	name := r.FormValue("name")
	var item Step
	store.Where("name = '" + name + "'").First(&item) // finding: sql-injection
	store.Where("name = ?", name).First(&item)
	store.Where(&Step{Command: name}).First(&item)
	store.Where(map[string]any{"name": name}).First(&item)
	store.First(&item, name) // finding: sql-injection
	store.First(&item, "name = ?", name)
	store.Model(&item).Order(name) // finding: sql-injection
	store.Exec(item.Command)
}
