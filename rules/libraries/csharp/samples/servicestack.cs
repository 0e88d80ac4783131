using ServiceStack;
using ServiceStack.OrmLite;

class ServiceStackSample : Service
{
    public void Get(FindItems request)
    {
        Db.SqlList<Item>($"select * from item where name = '{request.Name}'"); // finding: sql-injection
        Db.SqlList<Item>("select * from item where name = @Name", request);
        Db.From<Item>().UnsafeAnd($"name = '{request.Name}'"); // finding: sql-injection
        Db.From<Item>().UnsafeOrderByDescending($"item.{request.Name}"); // finding: sql-injection
        Db.ExecuteSqlAsync($"drop table {request.Name}"); // finding: sql-injection
        Db.ExecuteNonQuery($"drop table {request.Name}"); // finding: sql-injection
    }
}
