using SqlKata;

class SqlKataSample
{
    void Find([FromQuery] string name)
    {
        new Query("item").WhereRaw($"name = '{name}'"); // finding: sql-injection
        new Query("item").WhereRaw("name = ?", name).OrderBy(name);
        new Query("item").OrderByRaw(expression: name); // finding: sql-injection
        new Query("item").UnionRaw("select * from " + name); // finding: sql-injection
        new Query("item").WithRaw("old", "select * from " + name); // finding: sql-injection
    }
}
