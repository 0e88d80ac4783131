using Dapper;

class DapperSample
{
    async Task Find([FromQuery] string name, IDbConnection connection, SqlBuilder builder)
    {
        connection.Execute(param: null, sql: $"delete from t where a = '{name}'"); // finding: sql-injection
        await connection.QueryAsync(new CommandDefinition("select * from " + name)); // finding: sql-injection
        await connection.QueryAsync(new CommandDefinition("select * from t where a = @name", new { name }));
        builder.OrderBy(name); // finding: sql-injection
        builder.Where("a = @name", new { name });
    }
}
