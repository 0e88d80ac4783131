<?php

use Illuminate\Http\Request;

class ReportController extends Controller
{
    public function show(Request $request, string $name, int $page)
    {
        DB::connection('reports')->select("SELECT * FROM $name"); // finding: sql-injection
        DB::table('reports')->select($name)->whereRaw("page = $page");
        Storage::disk('local')->download("reports/$name"); // finding: path-traversal
        Http::withToken($name)->get($request->input('feed')); // finding: ssrf
        Http::withToken($name)->get('https://news.example/', ['q' => $name]);
        Process::run("du $name"); // finding: command-injection
        Process::run(['du', '--', $name]);
        response($name); // finding: xss
        response($name, 200, ['Content-Type' => 'text/plain']);
        response($request->all());
        redirect(route('reports.show', $name));
        return redirect()->away($request->next); // finding: open-redirect
    }

    public function store(Request $request)
    {
        file_get_contents($request->file('sheet')->getRealPath());
        unlink($request->sheet->store('sheets'));
        $request->file('sheet')->storeAs($request->folder, 'sheet.csv'); // finding: path-traversal
        system('convert ' . $request->file('sheet')->getClientOriginalName()); // finding: command-injection
    }

    public function export(Request $request, string $name)
    {
        DB::statement("CALL visit('{$request->url()}')"); // finding: sql-injection
        redirect($request->url());
        redirect($request->url); // finding: open-redirect
        redirect()->guest($name); // finding: open-redirect
        DB::selectResultSets("CALL $name()"); // finding: sql-injection
        DB::table('reports')->selectSub("SELECT max($name) FROM totals", 'most'); // finding: sql-injection
        Storage::json("reports/$name"); // finding: path-traversal
        File::lines("/srv/$name"); // finding: path-traversal
        $request->file('sheet')->store($name); // finding: path-traversal
        Http::send('GET', $name); // finding: ssrf
        Process::pipe(['cat reports.csv', "grep $name"]); // finding: command-injection
        View::file($name); // finding: file-inclusion
    }

    public function visit($request)
    {
        echo $request->decodedPath(); // finding: xss
    }
}
