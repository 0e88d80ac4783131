using SqlKata;

class SqlKataSample
{
    void Find([FromQuery] string name)
    {
        new Query("item").WhereRaw($"name = '{name}'"); // finding: sql-injection
        new Query("item").WhereRaw("name = ?", name).OrderBy(name);
    }
}
