using Microsoft.Data.SqlClient;
using Npgsql;

class DataSample
{
    void Find([FromQuery] string name, SqlConnection connection, NpgsqlDataSource source)
    {
        new SqlCommand(connection: connection, cmdText: $"select * from {name}"); // finding: sql-injection
        source.CreateCommand("select * from t where a = '" + name + "'"); // finding: sql-injection
        var command = connection.CreateCommand();
        command.CommandText = "select * from t order by " + name; // finding: sql-injection
        command.CommandText = "select * from " + new SqlCommandBuilder().QuoteIdentifier(name);
        command.CommandText = "select * from t where a = @name";
        command.Parameters.AddWithValue("@name", name);
        new SqlDataAdapter(command);
        new SqlConnection("Server=" + name); // finding: ssrf
    }
}
