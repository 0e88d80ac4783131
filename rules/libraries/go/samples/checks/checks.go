package checks

import (
	"database/sql"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

const root = "/srv/files"

var (
	store    *sql.DB
	word     = regexp.MustCompile(`^\w+$`)
	entities = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
)

func checkColumn(name string) (int, error) {
	for _, letter := range name {
		if (letter < 'a' || letter > 'z') && letter != '_' {
			return 0, fmt.Errorf("bad column %s", name)
		}
	}
	return len(name), nil
}

func checkLength(name string) error {
	if len(name) > 20 {
		return fmt.Errorf("long column %s", name)
	}
	return nil
}

func checkWord(name string) error {
	if !word.MatchString(name) {
		return fmt.Errorf("bad word %s", name)
	}
	return nil
}

func checkBoth(name string) error {
	if err := checkLength(name); err != nil {
		return err
	}
	return checkWord(name)
}

func validators(w http.ResponseWriter, r *http.Request) {
	column := r.FormValue("column")
	if _, err := checkColumn(column); err == nil {
		store.Query("SELECT * FROM people ORDER BY " + column)
	}
	if err := checkBoth(column); err == nil {
		store.Query("SELECT * FROM people ORDER BY " + column)
	}
	if err := checkLength(column); err == nil {
		store.Query("SELECT * FROM people ORDER BY " + column) // finding: sql-injection
	}
}

func escapers(w http.ResponseWriter, r *http.Request) {
	text := r.FormValue("text")
	fmt.Fprintf(w, "<p>%s</p>", entities.Replace(text))
	store.Query("DELETE FROM tags WHERE t = '" + strings.Replace(text, "'", "''", -1) + "'")
	once := strings.Replace(text, "'", "''", 1)            // finding: incomplete-escaping
	store.Query("DELETE FROM tags WHERE t = '" + once + "'") // finding: sql-injection
}

func paths(w http.ResponseWriter, r *http.Request) {
	name := r.FormValue("name")
	if !strings.ContainsAny(name, `/\`) {
		os.Remove(filepath.Join(root, name))
	}
	if clean := filepath.Clean(name); !filepath.IsAbs(clean) && !strings.HasPrefix(clean, "..") {
		os.Remove(clean)
	}
	if full := filepath.Join(root, name); strings.HasPrefix(full, root+"/") {
		os.Remove(full)
	}
	if full := filepath.Join(root, name); !strings.Contains(full, "..") {
		os.Remove(full) // finding: path-traversal
	}
	if !strings.Contains(filepath.Clean(name), "..") {
		os.Remove(filepath.Join(root, name)) // finding: path-traversal
	}
}
