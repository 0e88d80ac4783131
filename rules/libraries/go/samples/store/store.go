package store

import "os"

type Store interface{ Remove(name string) error }

type Disk struct{ root string }

func (d Disk) Remove(name string) error {
	return os.Remove(d.root + name) // finding: path-traversal
}
