<?php

use Illuminate\Filesystem\Filesystem;
use Illuminate\Http\Request;

class Reports
{
    public function show(Request $request, Filesystem $files)
    {
        $name = $request->input('name');
        $files->get("reports/$name"); // finding: path-traversal
        $files->size("reports/$name"); // finding: file-probe
        $files->get('reports/' . basename($name));
    }
}
