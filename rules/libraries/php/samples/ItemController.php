<?php
namespace App\Http\Controllers;

use Illuminate\Http\Request;
use Illuminate\Support\Facades\DB;
use Illuminate\Support\Facades\Storage;

class ItemController extends Controller
{
    public function find(Request $request)
    {
        $name = $request->input('name');
        DB::select('select * from t where a = ?', [$name]);
        DB::select("select * from t where a = '{$name}'"); // finding: sql-injection
        Item::where('a', $name)->orderByRaw($request->sort); // finding: sql-injection
        Storage::get($name); // finding: path-traversal
        return redirect($name); // finding: open-redirect
    }
}
