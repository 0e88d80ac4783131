using Microsoft.EntityFrameworkCore;

class EntityFrameworkSample
{
    void Find([FromQuery] string name, DbContext db, DbSet<Item> items)
    {
        items.FromSql($"select * from t where a = {name}");
        FormattableString bound = $"select * from t where a = {name}";
        items.FromSql(bound);
        var text = $"select * from t where a = '{name}'";
        items.FromSql(text); // finding: sql-injection
        db.Database.ExecuteSqlRaw(sql: $"delete from t where a = '{name}'"); // finding: sql-injection
        db.Database.ExecuteSqlCommand($"delete from t where a = {name}");
        db.Database.ExecuteSqlCommand(TransactionalBehavior.EnsureTransaction, text); // finding: sql-injection
        db.Database.ExecuteSql(FormattableStringFactory.Create("delete from " + name)); // finding: sql-injection
        db.Database.ExecuteSql(FormattableStringFactory.Create("delete from t where a = {0}", name));
    }
}
