<?php
const FILES = '/srv/files';

function checks_paths()
{
    $name = $_GET['name'];
    unlink(FILES . '/' . str_replace(['/', '\\'], '', $name));
    unlink(FILES . '/' . preg_replace('/[^\w.-]+/', '_', $name));
    unlink(FILES . '/' . preg_replace('~[^\w./-]+~', '_', $name)); // finding: path-traversal

    $real = realpath(FILES . '/' . $name);
    if (strpos($real, FILES) === 0) {
        unlink($real);
    }
    if (substr($real, 0, strlen(FILES)) === FILES) {
        unlink($real);
    }
    if (strpos($real, FILES) !== false) {
        unlink($real); // finding: path-traversal
    }
    if (strpos($name, '..') === false) {
        unlink(FILES . '/' . $name);
        unlink($name); // finding: path-traversal
        unlink(FILES . '/' . urldecode($name)); // finding: path-traversal
    }
}

function checks_queries(mysqli $link)
{
    $columns = ['name' => true, 'age' => true];
    if (isset($columns[$_GET['by']])) {
        $link->query('SELECT * FROM people ORDER BY ' . $_GET['by']);
    }

    $name = strtr($_GET['name'], ['\\' => '\\\\', "'" => "\\'"]);
    $link->query("SELECT * FROM people WHERE name = '$name'");

    $careless = str_replace("'", "\\'", $_GET['name']); // finding: incomplete-escaping
    $link->query("SELECT * FROM people WHERE name = '$careless'"); // finding: sql-injection

    $ids = $_GET['ids'];
    foreach ($ids as $id) {
        if (!is_numeric($id)) {
            return;
        }
    }
    $link->query('SELECT * FROM people WHERE id IN (' . implode(',', $ids) . ')');
}
