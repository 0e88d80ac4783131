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
}
