import io.r2dbc.spi.Connection;

class R2dbcSample {
    void find(@RequestParam String name, Connection connection) {
        connection.createStatement("select * from item where name = '" + name + "'"); // finding: sql-injection
        connection.createBatch().add("drop table " + name); // finding: sql-injection
        connection.createStatement("select * from item where name = $1").bind(0, name);
    }
}
