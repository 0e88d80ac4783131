<?php
use Illuminate\Database\Eloquent\Model;
use Illuminate\Http\Request;
use Illuminate\Pagination\LengthAwarePaginator;
use Illuminate\Support\Facades\DB;

class Novelist extends Model {}

class Essay extends Model
{
    protected $fillable = ['body'];

    public function author()
    {
        return $this->belongsTo(Novelist::class);
    }
}

class EssayController
{
    public function store(Request $request)
    {
        Essay::create($request->all());
        $novelist = Novelist::find(1);
        $novelist->pen_name = $request->input('name');
        $novelist->save();
    }

    public function show()
    {
        $essay = Essay::where('shelf', 'new')->firstOrFail();
        echo $essay->shelf, $essay->author->country;
        echo $essay->body; // finding: xss
        echo $essay->author->pen_name; // finding: xss
        echo (new LengthAwarePaginator([$essay->body], 1, 10))->links();
        echo DB::table('novelists')->value('pen_name'); // finding: xss
    }
}
