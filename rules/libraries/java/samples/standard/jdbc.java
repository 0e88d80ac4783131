import java.sql.*;

class JdbcSample {
    void find(@RequestParam String name, Connection connection, Statement statement) throws SQLException {
        connection.prepareStatement("select * from t where a = '" + name + "'"); // finding: sql-injection
        statement.addBatch("delete from " + name); // finding: sql-injection
        statement.execute("select * from t where a = " + statement.enquoteLiteral(name));
        PreparedStatement prepared = connection.prepareStatement("select * from t where a = ?");
        prepared.setString(1, name);
        ResultSet rows = prepared.executeQuery();
        statement.execute("select " + rows.getString(name));
        DriverManager.getConnection(name); // finding: connection-from-input
    }
}
