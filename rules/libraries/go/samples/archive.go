package main

import (
	"archive/tar"
	"archive/zip"
	"os"
	"path/filepath"
)

func unzip() {
	archive, _ := zip.OpenReader("theme.zip")
	for _, item := range archive.File {
		os.Create(filepath.Join("/srv", item.Name)) // finding: go.zip-slip medium
		os.Create(filepath.Join("/srv", item.FileInfo().Name()))
	}
}

func untar(archive *tar.Reader) {
	item, _ := archive.Next()
	os.Symlink(item.Linkname, "/srv/current") // finding: go.zip-slip medium
	if filepath.IsLocal(item.Name) {
		os.Create(filepath.Join("/srv", item.Name))
	}
}
